#pragma once

#include "report/report.h"
#include "study/solution.h"

class QPrinter;

namespace crudeline::ui {

/// All the input of a report. A report uses no other state of the window.
struct ReportRequest {
    Solution solution;  ///< The solution must have a plan.
    std::vector<NamedSolution> savedResults = {};
    std::optional<Sensitivity> sensitivity = {};
    double hoursOfOrders = 48;
    bool isOrdersOnly = false;
};

/// The hours of orders that the user has chosen, which are stored with the window's settings.
int chosenHoursOfOrders();
void chooseHoursOfOrders(int hours);

/// These write or print a schedule's orders or a field's decision paper. Both throw InputError.
void writeReport(const ReportRequest& request, const QString& path);
void printReport(const ReportRequest& request, QPrinter& printer);

/// The parts that the reports of both kinds of case share.

/// Returns the gap in percent, rounded up to a tenth, or NaN if the gap is 1,000% or more.
double provenGap(const Result& result);

/// How good the plan is proven to be, in a sentence.
QString optimalityStatement(const Solution& solution);
void addNetwork(Report& report, const Solution& solution);
/// Adds the saved sweep or tornado, if it was made for this case.
void addSavedSensitivity(Report& report, const ReportRequest& request);
void addTornado(Report& report, const Tornado& tornado, const QString& title);
void addChanges(Report& report, const Solution& solution);
/// Returns the table with only the columns that have these keys, in the order of the keys.
Table withColumns(const Table& table, const std::vector<std::string>& keys);
const Table& tableNamed(const Tables& tables, const std::string& name);

}  // namespace crudeline::ui
