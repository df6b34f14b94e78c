<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-crudeline">
    <comment>Crudeline case</comment>
    <sub-class-of type="application/json"/>
    <icon name="crudeline"/>
    <glob pattern="*.crudeline"/>
  </mime-type>
</mime-info>
