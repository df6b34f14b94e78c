#pragma once

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QStackedWidget>

#include "document/document.h"

namespace crudeline::ui {

/// A page that shows the document's plan. It tells the user if the plan is missing or out of date, offers the choice of
/// scenario, and redraws only while it is visible.
class ResultPage : public QWidget {
    Q_OBJECT

public:
    /// What "Export picture" saves, or null.
    virtual QWidget* picture() const { return nullptr; }

signals:
    void ordersWanted(bool onPrinter);

protected:
    /// Which scenarios the page can show if the case has several.
    enum class Scenarios { All, One, OneOrExpectation, OneAmongAll };

    ResultPage(Document& document, Scenarios shown);
    /// Adds a widget beside the choice of scenario.
    void addToHeader(QWidget* widget);
    /// Replaces the choice of scenario with a remark while the view is the same for every scenario.
    void setCoversAllScenarios(bool coversAll);

    void setContent(QWidget* content) { stack_->addWidget(content); }
    /// Called only with a solution that has a plan.
    virtual void showPlan(const Solution& solution) = 0;
    Document& document() const { return document_; }

    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;
    void outdate();

private:
    void refresh();
    void listScenarios();

    Document& document_;
    Scenarios shown_;
    QLabel* staleBanner_;
    QLabel* placeholder_;
    QLabel* allScenarios_ = new QLabel(tr("This covers all of them."));
    QWidget* scenarioRow_ = new QWidget;
    QHBoxLayout* header_ = new QHBoxLayout;
    QWidget* headerExtra_ = nullptr;
    QComboBox* scenarios_ = new QComboBox;
    QStackedWidget* stack_ = new QStackedWidget;
    std::shared_ptr<const Study> listed_;
    bool outdated_ = true;
};

}  // namespace crudeline::ui
