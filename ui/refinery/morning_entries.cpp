#include "refinery/morning_entries.h"

#include <QObject>

#include "common/indices.h"
#include "editors/value_text.h"
#include "refinery/planning/departures.h"
#include "refinery/planning/kind.h"
#include "schema/case_editing.h"
#include "study/importing.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

/// Infers the format from all entries together. For example, 298,5 shows that 301,250 has a decimal comma too, and
/// 25/03/2027 shows that 04/03/2027 is in March.
LocaleFormat localeFormatOf(const MorningEntries& entries) {
    LocaleDetector clues;
    for (const auto& [tank, level] : entries.gauges) clues.look({level.toStdString()});
    for (const MorningEntries::Ship& ship : entries.ships)
        for (const QString& text : {ship.arrival, ship.volume}) clues.look({text.toStdString()});
    return clues.spelling(usersLocaleFormat()).orElse(usersLocaleFormat());
}

/// A level keeps the tank's blend. Contents such as "Brent: 12" replace it.
Json withGauge(Json caseFile, const QString& tank, const QString& gauge, LocaleFormat spelling, Notes& notes) {
    const CaseSchema& schema = refinery::kind().schema();
    const std::vector<std::string> tanks = idsIn(caseFile, {"tanks"});
    const auto place = std::ranges::find(tanks, tank.toStdString());
    if (place == tanks.end()) return caseFile;
    Json& contents = caseFile["tanks"][place - tanks.begin()]["initial"];
    if (gauge.contains(':')) {
        contents = parseValue(gauge, *findAttribute(schema.attributesOf("tanks"), "initial"), caseFile);
        caseFile["tanks"][place - tanks.begin()].erase("measured");
        return caseFile;
    }
    if (contents.empty()) {
        contents = Json::object();
        if (parseNumber(gauge) > 0)
            throw InputError(QObject::tr("%1 is empty in the plan, so type its crude too, such as \"%2: %3\".")
                                 .arg(tank, qs(idsIn(caseFile, {"crudes"}).front()), gauge)
                                 .toStdString());
    }
    return withTypedRows(caseFile, "tanks", tank, {{"id", "level"}, {tank, gauge}}, notes, spelling);
}

bool hasJustPumped(const Json& rolled, const std::string& id) {
    return member(itemAt(rolled, findItem(rolled, refinery::kind().schema(), id)), "moored") == true &&
           std::ranges::any_of(member(rolled, actualsKey), [&](const Json& flow) {
               return (textAt(flow, "from") == id || textAt(flow, "to") == id) && numberAt(flow, "volume") > 0;
           });
}

/// Imports a ship's rows. If the case already has the ship, the new parcels are appended to its own.
Json withCall(const Json& caseFile, const QString& id, const std::vector<QStringList>& rows, LocaleFormat spelling,
              Notes& notes) {
    Json changed =
        withTypedRows(caseFile, contains(idsIn(caseFile, {"liftings"}), id.toStdString()) ? "liftings" : "vessels", id,
                      rows, notes, spelling);
    const bool hasCargo =
        std::any_of(rows.begin() + 1, rows.end(), [](const QStringList& row) { return !row[2].isEmpty(); });
    for (const int v : indices(member(caseFile, "vessels"))) {
        if (!hasCargo || qs(textAt(caseFile["vessels"][v], "id")) != id) continue;
        const Json& aboard = caseFile["vessels"][v]["parcels"];
        Json& parcels = changed["vessels"][v]["parcels"];
        parcels.insert(parcels.begin(), aboard.begin(), aboard.end());
        notes.push_back(id.toStdString() + " now has " + std::to_string(parcels.size()) + " parcels.");
    }
    return changed;
}

}  // namespace

Json withTypedRows(const Json& caseFile, const char* table, const QString& item, const std::vector<QStringList>& rows,
                   Notes& notes, LocaleFormat spelling) {
    Sheet sheet{table, item.toStdString()};
    for (const QStringList& cells : rows) {
        Sheet::Row& row = sheet.rows.emplace_back(Sheet::Row{count(sheet.rows) + 1, {}});
        for (const int c : indices(cells))
            if (!cells[c].isEmpty())
                row.cells.emplace_back(c, SheetCell{escapedCellText(cells[c].toStdString(), false)});
    }
    try {
        // Each entry stands in the dialog beside the plan's value, so a warning is enough.
        return withImportedTables(caseFile, {sheet},
                                  {.spelling = spelling, .table = table, .asksAboutMagnitudes = false}, notes);
    } catch (const InputError& error) {
        throw InputError(item.toStdString() + ": " + error.cause());
    }
}

Json withEntries(Json rolled, const MorningEntries& entries, Notes& notes) {
    const Json known = member(rolled, "vessels");
    const LocaleFormat spelling = localeFormatOf(entries);
    for (const auto& [table, options] : entries.tables) rolled = withImportedTables(rolled, {table}, options, notes);
    for (const auto& [tank, level] : entries.gauges)
        if (!level.isEmpty()) rolled = withGauge(std::move(rolled), tank, level, spelling, notes);
    const CaseSchema& schema = refinery::kind().schema();
    for (const auto& [place, text] : entries.laboratory) {
        const auto& [tank, property] = place;
        const Attribute result = entryFor(*findAttribute(schema.attributesOf("tanks"), "measured"), property, rolled);
        if (!text.isEmpty()) rolled["tanks"][tank]["measured"][property] = parseValue(text, result, rolled);
    }
    std::vector<ItemRef> cancelled;
    std::map<QString, std::vector<QStringList>> calls;
    QStringList order;
    for (const auto& [id, arrival, crude, volume, berth] : entries.ships) {
        const bool hasCargo = !(crude + volume).isEmpty();
        if (id.isEmpty() && (hasCargo || !arrival.isEmpty())) throw InputError("A new ship needs a name.");
        if (id.isEmpty()) continue;
        if (const std::optional<ItemRef> ship = findNode(rolled, schema, id.toStdString());
            ship &&
            (arrival.startsWith("cancel", Qt::CaseInsensitive) || arrival.startsWith("sail", Qt::CaseInsensitive))) {
            const bool isCancelled = arrival.startsWith("cancel", Qt::CaseInsensitive);
            if (isCancelled && hasJustPumped(rolled, id.toStdString()))
                throw InputError(id.toStdString() +
                                 " is cancelled, but by the flows it has pumped. Enter 0 as the volume of its "
                                 "transfers, or else type \"sailed\".");
            cancelled.push_back(*ship);
            if (isCancelled) notes.push_back(id.toStdString() + " is cancelled.");
            continue;
        }
        const bool isNew = !contains(idsIn(rolled, {"vessels", "liftings"}), id.toStdString());
        if (isNew && (crude.isEmpty() || volume.isEmpty() || (arrival.isEmpty() && !calls.contains(id))))
            throw InputError(id.toStdString() + " is new, so it needs an arrival, a crude and a volume.");
        if (!hasCargo && (arrival + berth).isEmpty()) continue;
        if (hasCargo && (crude.isEmpty() || volume.isEmpty()))
            throw InputError("A further parcel of " + id.toStdString() + " needs a crude and a volume.");
        if (!calls.contains(id)) order << id;
        calls.try_emplace(id, std::vector<QStringList>{{"id", "arrival", "crude", "volume", "berth"}})
            .first->second.push_back(
                {id, arrival, crude, volume,
                 berth == pipelineWord && !findNode(rolled, schema, pipelineWord) ? QString() : berth});
    }
    for (const QString& id : order) rolled = withCall(rolled, id, calls[id], spelling, notes);
    for (const int v : indices(known))
        if (numberAt(known[v], "arrival") > 0 && numberAt(rolled["vessels"][v], "arrival") < 0)
            notes.emplace_back(textAt(known[v], "id") + " arrives before the new start, so it is already waiting.",
                               Note::Kind::Warning);
    refinery::removeShips(rolled, cancelled, notes);
    return rolled;
}

}  // namespace crudeline::ui
