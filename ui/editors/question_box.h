#pragma once

#include <QFrame>
#include <QVBoxLayout>

#include "sheets/answers.h"

namespace crudeline::ui {

/// Shows a question of an import, with a button for each of its readings. It shows any other refusal as its text alone.
class QuestionBox : public QFrame {
    Q_OBJECT

public:
    QuestionBox();

    /// An empty text hides it.
    void ask(const QString& text, const Readings& readings);

signals:
    void answered(const QString& flag, const QString& value);

private:
    QLayout* rowOfBlank(const Reading& reading);

    QVBoxLayout* column_ = new QVBoxLayout(this);
    QWidget* content_ = nullptr;
};

/// Repeats `work` until it throws no question, and puts each to the user. False where they cancel. Any other InputError
/// passes.
bool withAnswers(QWidget* parent, ImportOptions& options, const std::function<void()>& work);

}  // namespace crudeline::ui
