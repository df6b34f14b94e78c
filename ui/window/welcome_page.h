#pragma once

#include <QListWidget>

#include "kind/case_kind.h"

namespace crudeline::ui {

/// New cases, recent files, and the examples with a line about each.
class WelcomePage : public QWidget {
    Q_OBJECT

public:
    WelcomePage();
    void setRecentFiles(const QStringList& paths);

signals:
    void newCaseChosen(const crudeline::CaseKind* kind);
    void openChosen();
    /// A path on disk, or that of an example among the program's resources.
    void fileChosen(const QString& path);

private:
    QListWidget* makeList(const QString& name);

    QListWidget* recent_;
};

}  // namespace crudeline::ui
