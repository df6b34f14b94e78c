#pragma once

#include <QLineEdit>
#include <QListWidget>
#include <QTextBrowser>

namespace crudeline::ui {

/// The pages of docs/, which are built into the program, with a search.
class ManualWindow : public QWidget {
    Q_OBJECT

public:
    explicit ManualWindow(QWidget* parent);

    /// Raises the window and shows a page. A "#heading" in `topic` scrolls to that heading.
    void showTopic(const QString& topic);

private:
    void search();
    void markWords();

    QTextBrowser* page_;
    QLineEdit* words_;
    QListWidget* hits_ = new QListWidget;
};

}  // namespace crudeline::ui
