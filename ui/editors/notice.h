#pragma once

#include <QFrame>
#include <functional>

class QLabel;

namespace crudeline::ui {

/// A tinted box with a few lines of text, and a button that resolves what they report.
class Notice : public QFrame {
public:
    /// `name` is the button's object name.
    Notice(const char* name, const QString& button, const std::function<void()>& settle);

    /// An empty text hides the notice.
    void setText(const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* text_;
};

}  // namespace crudeline::ui
