#include "field/assumption_tables.h"

#include "field/period_axis.h"
#include "field/planning/economics.h"
#include "field/planning/uncertain_reserves.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

std::string percent(double fraction) {
    return (formatNumber(100 * fraction, 4) + "%").toStdString();
}

/// "70 $/bbl", or "60 to 75 $/bbl, by period".
std::string spanOf(const field::Series& series, const std::string& unit, double factor = 1) {
    const auto [least, most] = std::ranges::minmax(series);
    const QString highest = formatQuantity(factor * most, unit, 4);
    return (least == most ? highest : QObject::tr("%1 to %2, by period").arg(formatNumber(factor * least, 4), highest))
        .toStdString();
}

Table economicsOf(const field::Case& field) {
    Table table{{}, "Economics", {{"item", "Item"}, {"value", "Assumed"}}};
    const auto add = [&](const char* item, const field::Series& series, const char* unit) {
        if (std::ranges::max(series) > 0 && std::isfinite(series.front()))
            table.rows.push_back({item, spanOf(series, field.units.tradeLabel(unit))});
    };
    table.rows.push_back(
        {"Life",
         QObject::tr("%1 periods of %2%3")
             .arg(QString::number(field.periods), formatQuantity(field.periodLength, field.units.time, 4),
                  field.calendar
                      ? QObject::tr(", %1 to %2").arg(periodName(field, 0), periodName(field, field.periods - 1))
                      : QString())
             .toStdString()});
    add("Oil price", field.oilPrice, "money/volume");
    add("Gas price", field.gasPrice, "money/gas");
    add("Operating cost", field.operatingCost, "money/volume");
    add("Water cost", field.waterCost, "money/volume");
    add("Injection cost", field.injectionCost, "money/volume");
    add("Capital budget", field.budget, "money");
    table.rows.push_back({"Discount rate", percent(field::statedDiscountRate(field)) + " " + field::spanOfRates(field) +
                                               "; " + field::describeDiscounting(field)});
    if (field.uptime < 1) table.rows.push_back({"Uptime", percent(field.uptime)});
    return table;
}

Table termsOf(const field::Case& field) {
    Table table{{}, "The state's share", {{"item", "Item"}, {"value", "Assumed"}}};
    if (std::ranges::max(field.royalty) > 0) table.rows.push_back({"Royalty", spanOf(field.royalty, "%", 100)});
    if (const auto& contract = field.fiscal.sharing) {
        if (contract->firstTranche > 0) table.rows.push_back({"First tranche", percent(contract->firstTranche)});
        table.rows.push_back({"Cost oil cap", percent(contract->costOilCap)});
        for (const field::Tier& tier : contract->tiers) {
            const QString from = contract->isByProduction
                                     ? formatQuantity(tier.from, field.units.volume, 4)
                                     : QObject::tr("an R-factor of %1").arg(formatNumber(tier.from, 4));
            table.rows.push_back(
                {"Contractor's share",
                 percent(tier.contractorShare) + (contract->tiers.size() > 1 ? ", from " + from.toStdString() : "")});
        }
    }
    for (const field::Tax& tax : field.fiscal.taxes) {
        std::string terms = percent(tax.rate);
        if (field.fiscal.sharing) terms += " of the contractor's profit oil";
        if (!field.fiscal.sharing)
            terms += tax.depreciationPeriods > 1
                         ? "; capital written off over " + std::to_string(tax.depreciationPeriods) + " periods"
                         : "; capital written off at once";
        if (!field.fiscal.sharing && tax.uplift > 0) terms += ", with an uplift of " + percent(tax.uplift);
        if (!field.fiscal.sharing) terms += tax.refundsLosses ? "; losses refunded" : "; losses carried forward";
        for (const int other : tax.deducts) terms += "; deducts " + field.fiscal.taxes[other].id;
        table.rows.push_back({tax.id, terms});
    }
    if (table.rows.empty()) table.rows.push_back({"Royalty, tax and contract", "none in the case"});
    return table;
}

Table reservoirsOf(const field::Case& field) {
    const Units& u = field.units;
    Table table{{},
                "Reservoirs and wells to choose from",
                {{"id", "Reservoir"},
                 {"size", u.heading("Recoverable", "volume")},
                 {"producers", "Producers"},
                 {"injectors", "Injectors"},
                 {"cost", u.heading("Mean well cost", "money")},
                 {"peak", u.heading("Type curve: mean peak rate", "volume/time")},
                 {"well_oil", u.heading("Type curve: mean oil", "volume")}}};
    for (const field::Reservoir& reservoir : field.reservoirs) {
        double injectors = 0;
        double cost = 0;
        double curves = 0;
        double peak = 0;
        double oil = 0;
        for (const int w : reservoir.wells) {
            if (const auto& curve = field.wells[w].typeCurve) {
                ++curves;
                peak += curve->highestRate();
                oil += curve->producedBy(field.periods * field.periodLength);
            }
            injectors += field.wells[w].injects ? 1 : 0;
            cost += field.wells[w].cost.front() / count(reservoir.wells);
        }
        table.rows.push_back({reservoir.id, reservoir.recoverable(), count(reservoir.wells) - injectors, injectors,
                              cost, curves > 0 ? peak / curves : notANumber, curves > 0 ? oil / curves : notANumber});
    }
    return table;
}

Table facilitiesOf(const field::Case& field) {
    const Units& u = field.units;
    Table table{{},
                "Facilities to choose from",
                {{"id", "Platform"},
                 {"kind", "Kind"},
                 {"capacity", u.heading("Largest capacity", "volume/time")},
                 {"fixed", u.heading("Fixed cost", "money")},
                 {"sized", "Cost for each unit of capacity"},
                 {"running", u.heading("Operating cost", "money/time")},
                 {"closing", u.heading("Abandonment", "money")},
                 {"lead", "Lead periods"}}};
    for (const int n : field.downstreamFirst) {
        const field::Platform& platform = field.platforms[n];
        table.rows.push_back({platform.id,
                              std::string(platform.isProduction ? "production" : "wells") +
                                  (platform.existingCapacity ? ", existing" : ""),
                              platform.maxCapacity, platform.fixedCost.front(), platform.capacityCost.front(),
                              platform.operatingCost.front(), platform.abandonmentCost.front(),
                              1.0 * platform.leadPeriods});
    }
    return table;
}

Table rigsOf(const field::Case& field) {
    Table table{{},
                "Rigs",
                {{"id", "Rig"},
                 {"window", "May work"},
                 {"cost", field.units.heading("Move cost", "money")},
                 {"time", field.units.heading("Move time", "time")}}};
    for (const field::Rig& rig : field.rigs) {
        const auto nameOf = [&](int period) { return periodName(field, std::min(period, field.periods - 1)); };
        table.rows.push_back({rig.id,
                              QObject::tr("from %1 to the end of %2")
                                  .arg(nameOf(rig.window.first), nameOf(rig.window.last))
                                  .toStdString(),
                              rig.moveCost.front(), rig.moveTime});
    }
    return table;
}

QString changesOf(const Json& outcome) {
    QStringList parts;
    for (const Json& change : member(outcome, "changes")) {
        QStringList items;
        for (const Json& id : member(change, "of")) items << qs(id);
        const std::optional<double> value = numberAt(change, "value");
        if (constexpr int mostNamed = 4; items.size() > mostNamed)
            items = QStringList{QObject::tr("%1 and %2 more").arg(items.front()).arg(items.size() - 1)};
        parts << qs(choiceLabel(textAt(change, "set"))).toLower() +
                     (items.empty() ? QString() : QObject::tr(" of %1").arg(items.join(", "))) +
                     (value ? " = " + formatNumber(*value, 4)
                            : " × " + formatNumber(numberAt(change, "factor").value_or(1), 3)) +
                     (change.contains("from_period")
                          ? QObject::tr(" from period %1").arg(numberAt(change, "from_period").value_or(1))
                          : QString());
    }
    return parts.empty() ? QObject::tr("as stated") : parts.join("; ");
}

QString reservesIn(const field::Case& field, const Json& caseFile, int uncertainty, int outcome) {
    QStringList parts;
    for (const int r : indices(member(caseFile, "reservoirs")))
        if (const std::string id = textAt(caseFile["reservoirs"][r], "id");
            field::uncertaintyOfReserves(caseFile, id) == uncertainty)
            if (const double oil = field::reservesByOutcome(caseFile, r, uncertainty).at(outcome); std::isfinite(oil))
                parts << QObject::tr("%1 holds %2").arg(qs(id), formatQuantity(oil, field.units.volume, 3));
    return parts.empty() ? QString() : ", so " + parts.join(", ");
}

Table uncertaintiesOf(const field::Case& field, const Json& caseFile) {
    Table table{{},
                "What is uncertain",
                {{"id", "Uncertainty"},
                 {"outcome", "Outcome"},
                 {"chance", "Chance (%)"},
                 {"changes", "What it means"},
                 {"known", "Known"}}};
    for (const int u : indices(field.uncertainties)) {
        const field::Uncertainty& own = field.uncertainties[u];
        QStringList ways;
        if (own.knownInPeriod)
            ways << (*own.knownInPeriod < field.periods
                         ? QObject::tr("from %1").arg(periodName(field, *own.knownInPeriod))
                         : QObject::tr("only after the last period"));
        if (!own.revealingWells.empty())
            ways << (own.revealingWells.size() == 1
                         ? QObject::tr("by drilling %1").arg(qs(field.wells[own.revealingWells[0]].id))
                         : QObject::tr("by any of %1 wells").arg(own.revealingWells.size()));
        for (const int a : own.appraisals)
            ways << QObject::tr("by %1, for %2")
                        .arg(qs(field.appraisals[a].id),
                             formatQuantity(field.appraisals[a].cost.front(), field.units.money, 4));
        for (const int o : indices(own.outcomes))
            table.rows.push_back(
                {o == 0 ? own.id : "", own.outcomes[o].name, 100 * own.outcomes[o].probability,
                 (changesOf(caseFile["uncertainties"][u]["outcomes"][o]) + reservesIn(field, caseFile, u, o))
                     .toStdString(),
                 o == 0 ? ways.join(", or ").toStdString() : ""});
    }
    return table;
}

}  // namespace

Tables assumptionTables(const field::Case& field, const Json& caseFile) {
    Tables tables{economicsOf(field),  termsOf(field), reservoirsOf(field),
                  facilitiesOf(field), rigsOf(field),  uncertaintiesOf(field, caseFile)};
    std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
    return tables;
}

}  // namespace crudeline::ui
