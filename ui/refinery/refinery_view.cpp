#include "refinery/refinery_view.h"

#include "refinery/morning_dialog.h"
#include "refinery/orders_page.h"
#include "refinery/planning/kind.h"
#include "refinery/refinery_canvas.h"
#include "refinery/refinery_gantt.h"
#include "refinery/refinery_profiles.h"
#include "refinery/schedule_report.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

const refinery::Case& plantOf(const Solution& solution) {
    return refinery::caseOf(solution.study->checked());
}

class RefineryView : public KindView {
public:
    const CaseKind& kind() const override { return refinery::kind(); }

    KindDescription offer() const override {
        return {QObject::tr("New &refinery"),
                QKeySequence::New,
                "tanks",
                {
                    {"harbour-11", "Harbour refinery, 11 days",
                     "Start here: a buoy, two lines, ten tanks and two CDUs.", "Realistic, with made-up data"},
                    {"harbour-31", "Harbour refinery, 31 days", "The same kind of plant for a month, with three CDUs."},
                    {"harbour-61", "Harbour refinery, 61 days", "23 ships, 26 tanks and six CDUs."},
                    {"coastal-10", "Coastal refinery, 10 days", "Sour crude up to the sulfur limit."},
                    {"coastal-30", "Coastal refinery, 30 days", "Eight ships and fourteen tanks."},
                    {"inland-7day", "Inland refinery, 7 days", "A port line, in-line blending and deadlines.",
                     "Published plants"},
                    {"pipeline-10day", "Pipeline-fed refinery, 10 days", "One pipeline, and campaigns of pure crudes."},
                    {"li01", "Tank farm 01", "One ship with four parcels, and settling times."},
                    {"li03", "Tank farm 03", "Eight tanks, and CDUs that blend two at once."},
                    {"li21", "Tank farm 21", "Nine ships at a buoy and three jetties; nine qualities."},
                    {"lee1-margin", "Lee problem 1", "Two ships, four tanks and one CDU.", "Textbook cases"},
                    {"lee1-cost", "Lee problem 1, cost", "Tanks that receive and send at once."},
                    {"lee3-margin", "Lee problem 3, margin", "Blending in the storage tanks decides the margin."},
                    {"lee3-cost", "Lee problem 3, cost", "The same plant, run at least cost."},
                    {"lee4-margin", "Lee problem 4", "Ten tanks and three CDUs, with four changeovers."},
                    {"dissertation-refinery", "Refinery of Tan (2009)",
                     "Least cost of waiting, berths, stock and changeovers."},
                },
                QDate::currentDate().addDays(1).toString(Qt::ISODate) + " 06:00",
                QObject::tr("Crude schedule and shift orders")};
    }

    std::vector<PaletteEntry> paletteEntries() const override {
        return {{"stocks",
                 QObject::tr("Limit what a group of tanks holds together. The Data page lists all such stocks.")}};
    }

    NetworkState stateAtStart(const Json& caseFile) const override { return refineryAtStart(caseFile); }

    NetworkState stateDuring(const Solution& solution, int /*scenario*/, double share) const override {
        return refineryAt(plantOf(solution), refinery::replayOf(*solution.evaluated),
                          share * plantOf(solution).horizon);
    }

    Gantt gantt(const Solution& solution, int /*scenario*/) const override {
        return scheduleGantt(plantOf(solution), refinery::replayOf(*solution.evaluated));
    }

    std::vector<ProfileGroup> profileGroups() const override {
        const auto group = [](const QString& title, auto profilesOf) {
            return ProfileGroup{title, [=](const Solution& solution, std::optional<int> /*scenario*/) {
                                    return profilesOf(plantOf(solution), refinery::replayOf(*solution.evaluated));
                                }};
        };
        return {group(QObject::tr("Inventories"), inventoryProfiles), group(QObject::tr("Qualities"), qualityProfiles)};
    }

    void fillReport(Report& report, const ReportRequest& request) const override {
        fillScheduleReport(report, request);
    }
    std::vector<Page> ownPages(Document& document) const override {
        return {
            {QObject::tr("Orders"), new OrdersPage(document), Page::Place::AfterPlan, "reports.md#the-shifts-orders"}};
    }

    bool hasShips() const override { return true; }
    std::optional<NextCase> askForNextMorning(const Document& document, QWidget* parent) const override {
        MorningDialog dialog(document, parent);
        return dialog.exec() == QDialog::Accepted ? dialog.next() : std::nullopt;
    }
    QString rowNoun() const override { return QObject::tr("transfer"); }

    TimePrompt timePrompt(const Study& study, int /*scenario*/) const override {
        const refinery::Case& plant = refinery::caseOf(study.checked());
        return {
            plant.calendar ? QObject::tr("Date and time:") : qs(plant.units.heading("Time", "time")) + ":",
            {0, plant.horizon},
            false,
            QObject::tr("All that happens before this time is kept, and so is an unloading or a tank transfer that "
                        "is then under way. Solve then plans the rest."),
            QObject::tr(
                "Makes a new case from the levels, blends, cargoes and line-ups at this time. The rest of the schedule "
                "is the issued one, which Solve stays close to. Then correct the case with what you have measured.")};
    }

protected:
    void drawOutline(QPainter& painter, const std::string& list, const NodeLook& look) const override {
        drawRefineryShape(painter, list, look);
    }
    double fillInIcon(const std::string& list) const override { return list == "tanks" ? 0.55 : 1; }
};

}  // namespace

const KindView& refineryView() {
    static const RefineryView view;
    return view;
}

}  // namespace crudeline::ui
