#pragma once

#include <QPushButton>
#include <thread>

#include "document/document.h"

namespace crudeline::ui {

/// Solves each concept of the case in turn, and keeps each plan as a saved result. The button is hidden if the case has
/// no concepts.
class ConceptButton : public QPushButton {
    Q_OBJECT

public:
    explicit ConceptButton(Document& document);

    bool isRunning() const { return thread_.joinable(); }

private:
    void start();
    void showIdle();

    Document& document_;
    std::jthread thread_;
};

}  // namespace crudeline::ui
