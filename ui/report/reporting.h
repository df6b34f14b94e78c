#pragma once

#include "report/report.h"
#include "study/solution.h"

class QPrinter;

namespace crudeline::ui {

/// All that a report rests on. Nothing else of the window goes into it.
struct ReportRequest {
    Solution solution;  ///< It has a plan.
    std::vector<NamedSolution> runs = {};
    std::optional<Sensitivity> sensitivity = {};
    double hoursOfOrders = 48;
    bool isOrdersOnly = false;
};

/// The user's choice, which is kept with the window's settings.
int chosenHoursOfOrders();
void chooseHoursOfOrders(int hours);

/// A schedule's orders, or a field's decision paper. Each throws InputError.
void writeReport(const ReportRequest& request, const QString& path);
void printReport(const ReportRequest& request, QPrinter& printer);

/// The parts that both kinds have.

/// In percent, rounded up to a tenth. NaN where the bound says next to nothing.
double provenGap(const Result& result);

/// How good the plan is proven to be, in a sentence.
QString standingOf(const Solution& solution);
void addNetwork(Report& report, const Solution& solution);
/// The saved sweep or tornado, if it is of this case.
void addSavedSensitivity(Report& report, const ReportRequest& request);
void addTornado(Report& report, const Tornado& tornado, const QString& title);
void addChanges(Report& report, const Solution& solution);
/// With only the columns that have these keys, in their order.
Table withColumns(const Table& table, const std::vector<std::string>& keys);
const Table& tableNamed(const Tables& tables, const std::string& name);

}  // namespace crudeline::ui
