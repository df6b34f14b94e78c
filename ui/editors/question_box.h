#pragma once

#include <QFrame>
#include <QVBoxLayout>

#include "sheets/answers.h"

namespace crudeline::ui {

/// Shows a question from an import, with a button for each possible answer. Any other error is shown as plain text.
class QuestionBox : public QFrame {
    Q_OBJECT

public:
    QuestionBox();

    /// An empty text hides the box.
    void ask(const QString& text, const Readings& readings);

signals:
    void answered(const QString& flag, const QString& value);

private:
    QLayout* rowOfBlank(const Reading& reading);

    QVBoxLayout* column_ = new QVBoxLayout(this);
    QWidget* content_ = nullptr;
};

/// Repeats `work` until it throws no question, and puts each question to the user. Returns false if the user cancels.
/// Any other InputError propagates.
bool withAnswers(QWidget* parent, ImportOptions& options, const std::function<void()>& work);

}  // namespace crudeline::ui
