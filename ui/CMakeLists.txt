file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(crudeline_ui STATIC ${sources})
set_target_properties(crudeline_ui PROPERTIES AUTOMOC ON)
# Batches share the cores, but without precompiled headers each would parse Qt again.
if(NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
    set_target_properties(crudeline_ui PROPERTIES UNITY_BUILD_BATCH_SIZE 16)
endif()
target_include_directories(crudeline_ui PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(crudeline_ui PUBLIC crudeline_run crudeline_sheets Qt6::Widgets PRIVATE Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)
get_target_property(objects crudeline_run CRUDELINE_OBJECTS)
set_property(TARGET crudeline_ui PROPERTY CRUDELINE_OBJECTS ${objects} $<TARGET_OBJECTS:crudeline_ui>)
target_precompile_headers(crudeline_ui PRIVATE <QtWidgets> <qcustomplot.h> <nlohmann/json.hpp>)
# Widgets wait for the user; compiling them for speed would only double the time of a first build.
target_compile_options(crudeline_ui PRIVATE $<$<CONFIG:Release>:-O1>)

file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/examples/*.json)
qt_add_resources(crudeline_ui examples PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${examples})
file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*.png)
qt_add_resources(crudeline_ui manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manual})
