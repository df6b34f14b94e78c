#include "sheets/shared_units.h"

#include <fmt/format.h>

#include "common/quality_units.h"
#include "common/text.h"
#include "sheets/cell_reading.h"
#include "sheets/item_names.h"

namespace crudeline {
namespace {

bool saysUnit(const std::string& text) {
    return contains(std::array{"unit", "units", "uom", "unitofmeasure", "currency", "ccy", "einheit", "enhet", "unité"},
                    simplified(text));
}

bool holdsNumber(const SheetCell& cell) {
    return !cell.isText() || (splitNumber(textIn(cell)) && unitIn(cell).empty());
}

void takeUnit(MatchedColumn& matched, const std::string& unit, const std::string& place) {
    if (simplified(unit).empty() || folded(matched.unit) == folded(unit)) return;
    if (!Qualifiers::of(matched.unit).unit.empty())
        throw InputError(fmt::format("{}: \"{}\" has a second unit, {}", place, matched.header, unit));
    matched.unit = matched.unit.empty() ? unit : unit + ", " + matched.unit;
}

bool isMultipleAlone(const std::string& words) {
    return contains(std::array{"thousands", "millions", "billions", "000s", "000"}, simplified(words));
}

std::vector<std::string> unitsInTitle(const std::string& title) {
    constexpr size_t longestTitle = 300;
    std::vector<std::string> units;
    for (const std::string& part : split(title.size() < longestTitle ? title : "", "()[],;:")) {
        const size_t in = (" " + lowered(part)).rfind(" in ");
        const std::string unit = in == std::string::npos ? part : trimmed(part.substr(in + 3));
        // These words are labels and not units, as in "Week 12" and "Tank farm (b)".
        const bool isLabel =
            contains(std::array{"day", "week", "month", "quarter", "year", "a", "b", "d", "l", "y"}, lowered(unit)) ||
            (unit.size() == 1 && std::isupper(static_cast<unsigned char>(unit[0])) != 0);
        if ((isKnownUnit(unit) && !isLabel) || isMultipleAlone(unit)) units.push_back(unit);
    }
    return units;
}

/// Returns the column's unit, given a `unit` that is stated for several columns. Returns nullopt if `unit` measures
/// another kind of quantity, and an empty string if it gives only part of the column's unit.
std::optional<std::string> unitFor(const std::string& unit, const MatchedColumn& matched, const Json& caseFile) {
    if (!matched.column.holdsQuantities()) return std::nullopt;
    if (unitFits(unit, matched.column, caseFile)) return unit;
    const std::string& pattern = matched.column.attribute->unit;
    const std::vector<std::string> quantities = split(spelledOut(pattern), "/*()");
    const std::vector<std::string> factors = split(spelledOut(unit), "/*()");
    if (quantities.empty() || factors.empty()) return std::nullopt;
    const bool isForVolume =
        measures(factors[0], "mass") || (measures(factors[0], "length") && matched.name.ends_with("level"));
    if (!measures(factors[0], quantities[0]) && !(quantities[0] == "volume" && isForVolume)) return std::nullopt;
    if (factors.size() > 1 || quantities.size() == 1)
        return factors.size() == quantities.size() && measures(factors.back(), "time") == (quantities.back() == "time")
                   ? std::optional(unit)
                   : std::nullopt;
    const Units units = Units::of(caseFile);
    if (quantities.size() == 2 && quantities[1] == "time") return unit + "/" + units.time;
    if (possibleFactor(unit, quantities[0], units) == 1) return units.label(pattern);
    // A price in plain dollars is taken to be per barrel, if the case's prices are in dollars per barrel too.
    return std::abs(possibleFactor(unit + "/bbl", pattern, units).value_or(0) - 1) < 1e-9 ? unit + "/bbl" : "";
}

/// Returns the words of a title or a footnote that affect this column: a time zone, the basis of a decline or of money,
/// or a word such as "pumpable" that says that a volume is not the tank's whole contents.
std::string qualifiersIn(const Remark& said, const MatchedColumn& matched) {
    const std::string& remark = said.text;
    const Attribute& attribute = *matched.column.attribute;
    if (attribute.isReal() && said.saysMoneyIsNominal() && !Qualifiers::of(matched.unit).isInRealTerms)
        return "nominal";
    for (const std::string& word : split(remark, " ()[],;*")) {
        const bool isZone =
            word.size() > 2 && std::isalpha(static_cast<unsigned char>(word[0])) != 0 &&
            (zoneOffset(word) ||
             contains(std::array{"CET", "CEST", "EST", "EDT", "CST", "CDT", "PST", "PDT", "BST", "SGT"}, word));
        if (attribute.isInstant && isZone) return word;
        if (attribute.unit == "1/time" && Qualifiers::of(word).decline != DeclineBasis::Nominal &&
            lowered(matched.header).find("nom") == std::string::npos)
            return lowered(remark).find("tangent") != std::string::npos ? "tangent" : word;
    }
    for (const char* words : {"pumpable", "above heel", "net of heel", "ullage"})
        if (attribute.key == "initial" && lowered(remark).find(words) != std::string::npos) return words;
    return {};
}

/// Whether the footnote refers to the column, either by its name or by an asterisk that both have.
bool isAbout(const std::string& footnote, const MatchedColumn& matched) {
    return (footnote.starts_with('*') && contains(matched.header, '*')) ||
           (matched.name.size() > 1 && std::ranges::any_of(split(footnote, " ,.:;()"), [&](const std::string& word) {
                return simplified(word) == matched.name || simplified(word) == matched.name + "s";
            }));
}

/// Applies the unit to the row's cells. Returns whether it suited any of them.
bool giveUnitToRow(Sheet::Row& row, const std::string& unit, const Header& header, const Json& caseFile) {
    std::vector<std::tuple<SheetCell*, const MatchedColumn*, std::string>> concerned;
    const auto quantities = std::ranges::count_if(header.columns, [](const auto& m) {
        return m.second.column.holdsQuantities() && !m.second.column.attribute->isInstant;
    });
    for (auto& [position, cell] : row.cells) {
        const auto matched = header.columns.find(position);
        if (matched == header.columns.end() || !matched->second.column.holdsQuantities()) continue;
        if (const auto own = unitFor(unit, matched->second, caseFile);
            own || (quantities == 1 && !matched->second.column.attribute->isInstant))
            concerned.emplace_back(&cell, &matched->second, own && !own->empty() ? *own : unit);
    }
    for (const auto& [cell, matched, own] : concerned)
        if (matched->unit.empty() && (cell->unit.empty() || isBareCurrency(cell->unit) || own.starts_with(cell->unit)))
            cell->unit = own;
        else if (concerned.size() == 1 && !matched->unit.empty() && folded(matched->unit) != folded(own) &&
                 !(isBareCurrency(unit) && moneyRatio(unit, matched->unit.substr(0, matched->unit.find('/')))))
            *cell = SheetCell::fault(fmt::format("its header says {}, but its row says {}", matched->unit, unit));
    return !concerned.empty();
}

}  // namespace

bool unitFits(const std::string& unit, const ShapeColumn& column, const Json& caseFile) {
    const Attribute& attribute = *column.attribute;
    if (attribute.hasDerivedUnit) return false;
    if (!attribute.qualityUnit.empty() || contains(attribute.options, "properties")) {
        const Qualifiers said = Qualifiers::of(unit);
        if (column.isNew || (attribute.qualityUnit.empty() && column.id.empty())) return isQualityUnit(said.unit);
        const std::string own =
            attribute.qualityUnit.empty() ? unitOfProperty(caseFile, column.id) : attribute.qualityUnit;
        return isAtOwnTemperature(said, own) &&
               (said.unit.empty() ? said.unknown.empty() : convertedQuality(1, said.unit, own).has_value());
    }
    if (attribute.allowed.high <= 10) return unit.starts_with('%');
    return possibleFactor(unit, attribute.unit, Units::of(caseFile)).has_value();
}

void takeUnitRows(TidyTable& table) {
    std::vector<Sheet::Row> others;
    for (Sheet::Row& row : table.body.rows) {
        const bool isLabelled = saysUnit(textIn(row.cells.front().second));
        bool hasUnits = false;
        bool hasNumbers = false;
        for (const auto& [position, matched] : table.header.columns)
            if (const SheetCell* cell =
                    matched.column.holdsQuantities() && (isLabelled || others.empty()) ? row.at(position) : nullptr) {
                hasNumbers = hasNumbers || holdsNumber(*cell);
                hasUnits = hasUnits || isLabelled || !unitIn(*cell).empty();
            }
        if (!hasUnits || hasNumbers) {
            others.push_back(std::move(row));
            continue;
        }
        for (auto& [position, matched] : table.header.columns)
            if (const SheetCell* cell = row.at(position);
                cell != nullptr && matched.column.holdsQuantities() && textIn(*cell) != matched.header)
                takeUnit(matched, unitIn(*cell).empty() ? textIn(*cell) : unitIn(*cell),
                         table.body.origin + ", " + table.body.rowName(row.number));
    }
    table.body.rows = std::move(others);
}

void takeUnitColumn(TidyTable& table, const Json& caseFile, Notes& notes) {
    const auto found =
        std::ranges::find_if(table.header.unknown, [](const auto& column) { return saysUnit(column.second); });
    if (found == table.header.unknown.end()) return;
    const auto knownUnitOf = [&](const Sheet::Row& row) {
        return row.at(found->first) != nullptr ? unitIn(*row.at(found->first)) : "";
    };
    // In a refinery, a column headed "Unit" may name CDUs.
    const ItemNames cdus(caseFile, {"cdus"});
    const auto namesCdu = [&](const Sheet::Row& row) {
        return row.at(found->first) != nullptr && cdus.find(textIn(*row.at(found->first)));
    };
    if (table.header.refused.contains(found->first) || std::ranges::any_of(table.body.rows, namesCdu)) return;
    for (Sheet::Row& row : table.body.rows) {
        const SheetCell* written = row.at(found->first);
        if (written == nullptr || simplified(textIn(*written)).empty()) continue;
        const std::string unit = knownUnitOf(row).empty() ? textIn(*written) : knownUnitOf(row);
        if (knownUnitOf(row).empty()) {
            // The unknown unit is attached to each cell, so that the user is asked about it when the number is read.
            for (auto& [position, cell] : row.cells) cell.unit = trimmed(cell.unit + " " + unit);
        } else if (!giveUnitToRow(row, unit, table.header, caseFile))
            notes.push_back(fmt::format("{}, {}: its unit, {}, fits none of its numbers.", table.body.origin,
                                        table.body.rowName(row.number), unit));
    }
    found->second.clear();
}

void takeTitleQualifiers(TidyTable& table, const std::vector<Remark>& remarks) {
    for (auto& [position, matched] : table.header.columns)
        for (const Remark& remark : remarks) {
            if (!matched.column.holdsQuantities() || !remark.covers(position)) continue;
            const std::string words = qualifiersIn(remark, matched);
            if (!words.empty()) matched.unit += (matched.unit.empty() ? "" : ", ") + words;
            if (!words.empty() || !remark.isFootnote || !unitsInTitle(remark.text).empty() ||
                !isAbout(remark.text, matched))
                continue;
            // The unknown words join the unit, so that the user is asked about them when the column is read.
            const Qualifiers said = Qualifiers::of(remark.text);
            matched.unit = trimmed(matched.unit + " " + said.unit) + ", " + said.unknown;
        }
}

void takeTitleUnits(TidyTable& table, const std::vector<Remark>& remarks, const Json& caseFile, Notes& notes) {
    for (auto& [position, matched] : table.header.columns) {
        if (!matched.unit.empty()) continue;
        std::vector<std::string> units;
        for (const Remark& remark : remarks)
            if (remark.covers(position) && (!remark.isFootnote || remark.mayStateUnit()))
                std::ranges::copy(unitsInTitle(remark.text), std::back_inserter(units));
        if (const auto multiple = std::ranges::find_if(units, isMultipleAlone);
            multiple != units.end() && matched.column.holdsQuantities() && !matched.column.attribute->isInstant)
            throw InputError(fmt::format("{}: the title says {}, but not of what: put the unit in the header of \"{}\"",
                                         table.body.origin, *multiple, matched.header));
        auto unit = std::ranges::find_if(units, [&, &m = matched](const std::string& u) {
            return m.column.holdsQuantities() && unitFits(u, m.column, caseFile);
        });
        if (unit == units.end())
            unit = std::ranges::find_if(
                units, [&, &m = matched](const std::string& u) { return unitFor(u, m, caseFile).has_value(); });
        if (unit == units.end()) continue;
        matched.unit = unitFor(*unit, matched, caseFile).value_or("");
        if (matched.unit.empty())
            throw InputError(fmt::format(
                "{}: the title says {}, which is only a part of the unit of \"{}\": put the whole unit in its header",
                table.body.origin, *unit, matched.header));
        notes.push_back(fmt::format("{}: \"{}\" was read in {}, as the title says.", table.body.origin, matched.header,
                                    matched.unit));
    }
}

}  // namespace crudeline
