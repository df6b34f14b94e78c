#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/json.h"
#include "common/numbers.h"

namespace crudeline {

enum class ValueType {
    Id,  ///< The user's name for the item.
    Text,
    Number,
    Count,  ///< A whole number.
    Flag,
    Choice,      ///< One of `options`.
    Reference,   ///< The id of an item in one of the lists in `options`.
    References,  ///< Several ids of items in the lists in `options`.
    Range,       ///< [low, high], where null leaves a side open.
    Series,      ///< One number, or one for each period.
    Numbers,     ///< A list of any length.
    NumberById,  ///< A number for items of the list in `options`.
    RangeById,   ///< A range for items of the list in `options`.
    Intervals,   ///< Pairs of times.
    Records,     ///< A list of nested items with the attributes in `parts`.
    Group,       ///< One nested item with the attributes in `parts`.
    Date,        ///< Text such as "2026-12-21 06:00".
};

/// How a number changes when its case is rolled forward to a later start.
enum class Ageing {
    None,
    Shifts,           ///< The number counts from the start, as a time, a period or the horizon does.
    ShiftsPastStart,  ///< Like Shifts, but the number may become negative instead of stopping at the start.
    Expires,          ///< Like Shifts, but the item or record is dropped once this time has passed.
};

/// The side of a quantity that an attribute limits. For a limit, null in a file means "no limit".
enum class LimitSide { None, Lower, Upper };

/// A default that depends on the item or on its case.
struct DerivedDefault {
    std::string words;  ///< The default as the manual words it, such as "3 hours".
    /// Computes the default, or null if there is none. The case need only be well formed.
    std::function<Json(const Json& item, const Json& caseFile)> of;
    bool isDuration = false;  ///< The default needs a known unit of time.
};

/// The heading under which the editors show an attribute.
struct Section {
    std::string title;  ///< Empty for the first section, which has no heading.
    int place = 0;
    bool isExpandedByDefault = true;  ///< If false, the section is collapsed until it holds a value.
};

/// One key of a case file. Its row in a table drives reading, validation, the editors, scaling, rolling forward and the
/// reference page.
struct Attribute {
    std::string key;
    std::string label;
    ValueType type;
    std::string unit;  ///< A pattern over the case's unit labels, such as "money/volume".
    std::string help;

    bool isRequired = false;
    Range allowed = {0, largest};
    bool excludesLow = false;
    std::optional<double> fallback = {};
    std::vector<std::string> options = {};
    std::vector<Attribute> parts = {};
    /// The value is a point in time, which is also shown as a date if the case has a start date.
    bool isInstant = false;
    std::string shownFor = {};  ///< The kind of case whose editors offer the attribute. Empty for all kinds.
    bool isRule = true;         ///< False if no plan's validity or value depends on the attribute.

    Ageing ageing = Ageing::None;
    bool cascadesOnDelete = false;  ///< Deleting the named item also deletes the pipe or lock that names it.
    bool isSuggested = false;       ///< A new item gets this reference filled in if there is only one candidate.
    bool compounds = false;         ///< The value is a compound interest rate.
    std::string unitFrom = {};      ///< A sibling key. Its value names the attribute whose unit this attribute shares.
    /// The unit, if it is a unit of quality such as "SG" and not one of the case's units.
    std::string qualityUnit = {};
    /// The value is a total per period, like a budget, so an import sums its parts instead of averaging them.
    bool isPerPeriod = false;
    bool mayDangle = false;           ///< The reference may name an item that no longer exists.
    bool isFraction = false;          ///< The value is a fraction, which users may mistake for a percentage.
    bool isClockHours = false;        ///< The pair is two hours of the day, so the first may be the later one.
    bool listsWhatIsAllowed = false;  ///< An empty list allows nothing, so it differs from no list.
    bool isLastPeriod = false;        ///< The count names the last period of something, and 0 means that it is over.
    bool isNominal = false;           ///< The amount is an account, which inflation does not grow.
    bool isOneOff = false;        ///< The series is 0 in periods that are added, instead of staying at its last value.
    bool includesItsDay = false;  ///< A date without a time of day means the end of that day.
    bool isDifferential =
        false;  ///< The price is relative to a reference, so an import asks about one that looks like a full price.
    std::string totalKey = {};    ///< Of a cost for each volume: the sibling that takes a column of whole amounts.
    bool hasDerivedUnit = false;  ///< The unit is derived from a property's unit, so imports do not convert the value.
    std::vector<std::string> synonyms = {};  ///< Other headers that the attribute's column may have in a spreadsheet.
    /// The headers under which a ratio is given as a share of the whole: a water cut of 75% is a water-oil ratio of 3.
    std::vector<std::string> shareNames = {};
    std::string starter = {};  ///< The JSON that an editor fills in when it adds this group or list.
    Section section = {};
    LimitSide limitSide = LimitSide::None;
    std::optional<DerivedDefault> derived = {};
    /// The JSON of the value that textbook models use, if that differs from the default.
    std::string convention = {};
    /// The sibling keys that replace this attribute's starting value, as a type curve replaces an assumed highest rate.
    std::vector<std::string> supersededBy = {};
    /// The range of values in real plants and fields, in the units of a new case. An import asks about any value
    /// outside it, except 0.
    std::optional<Range> plausible = {};

    /// The largest number that a case may hold. It keeps every product of two numbers finite and within the solvers'
    /// range.
    static constexpr double largest = 1e15;

    Attribute&& required() &&;
    Attribute&& positive() &&;
    Attribute&& anySign() &&;
    Attribute&& instant() &&;
    Attribute&& fromStart() &&;
    Attribute&& mayBePast() &&;
    Attribute&& expiry() &&;
    Attribute&& lastPeriod() &&;
    Attribute&& lastDay() &&;
    Attribute&& nominal() &&;
    Attribute&& oneOff() &&;
    Attribute&& differential() &&;
    Attribute&& orTotal(std::string sibling) &&;
    Attribute&& compounding() &&;
    Attribute&& inUnitNamedBy(std::string sibling) &&;
    Attribute&& inQualityUnit(std::string name) &&;
    Attribute&& perPeriod() &&;
    /// The names are separated by semicolons.
    Attribute&& alsoCalled(std::string_view names) &&;
    Attribute&& alsoAShareCalled(std::string_view names) &&;
    Attribute&& startingAs(std::string json) &&;
    Attribute&& noRule() &&;
    Attribute&& cascadeOnDelete() &&;
    Attribute&& suggested() &&;
    Attribute&& dangling() &&;
    Attribute&& withDerivedUnit() &&;
    Attribute&& clockHours() &&;
    Attribute&& allowing() &&;
    Attribute&& within(double low, double high) &&;
    Attribute&& plausibleRange(double low, double high) &&;
    Attribute&& fraction(double highest = 1) &&;
    Attribute&& byDefault(double value) &&;
    Attribute&& byDefault(std::string words, std::function<Json(const Json&, const Json&)> derive) &&;
    Attribute&& byDefaultHours(int hours) &&;
    Attribute&& lowerLimit() &&;
    Attribute&& upperLimit() &&;
    Attribute&& textbookValue(std::string json) &&;
    Attribute&& replacedBy(std::vector<std::string> keys) &&;
    Attribute&& of(std::vector<std::string> listsOrChoices) &&;
    Attribute&& onlyFor(std::string kind) &&;
    Attribute&& with(std::vector<Attribute> nested) &&;
    Attribute&& under(Section heading) &&;

    /// Returns the default for an item that omits the key, or null if there is none. An optional choice defaults to its
    /// first option.
    Json defaultFor(const Json& item, const Json& caseFile) const;
    /// Whether the item has null under this key, and that null means "no limit".
    bool isLiftedIn(const Json& item) const;
    bool refersToItems() const;
    bool isCompound() const;
    /// Whether the attribute holds numbers, in any shape.
    bool isNumeric() const;
    /// Whether the value is in real terms in a case with inflation.
    bool isReal() const { return !isNominal && (unit.starts_with("money") || key == "discount_rate"); }
    bool namesAPeriod() const {
        return type == ValueType::Count && ageing != Ageing::None && (excludesLow || isLastPeriod);
    }
};
using Attributes = std::vector<Attribute>;

Attributes joined(Attributes first, const Attributes& second);
const Attribute* findAttribute(const Attributes& attributes, const std::string& key);
/// Sorts by section, and puts the single-line attributes first within each section.
Attributes inEditorsOrder(Attributes attributes);
/// Returns the label of a choice: "Carry forward" for carry_forward. An import accepts the label as well.
std::string choiceLabel(std::string choice);

/// One list of a case, such as its tanks.
struct ItemKind {
    std::string list;
    std::string singular;
    std::string plural;
    std::string idPrefix;  ///< The prefix of new items' ids. Empty for pipes and locks, which have no id.
    bool isNode;           ///< The items are drawn on the canvas. Ids are unique across all nodes.
    std::string starter;   ///< The JSON of a new item, in the units of a new case. Its numbers are guesses.
    Attributes attributes;
    int stage = 0;  ///< The list's position along the flow. Lists with the same stage are laid out together.

    /// Lists of named items have the lower limit, because memory grows with the product of their sizes.
    int mostItems() const { return idPrefix.empty() ? 20000 : 2000; }
};

/// Allows nodes of one list to be linked to nodes of another: by a pipe, or by one end naming the other under `key`.
struct LinkRule {
    std::string from;
    std::string to;
    std::string key = {};
    bool sourceHoldsIt = false;
    bool groups = false;  ///< The source is drawn together with its linked nodes, as a reservoir is with its wells.
};

/// Everything that one kind of case may hold.
struct CaseSchema {
    std::string kind;
    std::string starter;  ///< The JSON of a new case.
    Attributes top;
    std::vector<ItemKind> lists;
    std::vector<LinkRule> links;
    std::string linkAdvice;  ///< A sentence for the user that says which links are allowed.

    const ItemKind* findList(const std::string& list) const;
    /// The lists that are drawn on the canvas, in order along the flow.
    std::vector<const ItemKind*> nodeLists() const;
    const Attributes& attributesOf(const std::string& list) const;
    const LinkRule* findLink(const std::string& fromList, const std::string& toList) const;
};

inline constexpr int formatVersion = 2;

/// The words that tables and editors show for a limit that is null in the file.
inline constexpr const char* noLimitWords = "no limit";

/// The key under which a case lists the starting values that its user has not yet confirmed.
inline constexpr const char* assumedKey = "assumed";

/// The keys under which a case file holds its saved results.
inline constexpr std::array<const char*, 3> savedResultKeys{"result", "runs", "sensitivity"};

/// The key of the list that holds the issued plan, which later solves stay close to.
inline constexpr const char* issuedKey = "issued";

/// The keys of the lists that hold what really happened before the start, and the scheduler's remarks for the orders.
inline constexpr const char* actualsKey = "actuals";
inline constexpr const char* remarksKey = "remarks";

/// The key under which a case remembers the meanings that its user gave to spreadsheet headers.
inline constexpr const char* columnNamesKey = "column_names";

/// Returns the top-level attributes that every case has, with those of one kind of case inserted among them.
Attributes topAttributes(const Attributes& ofKind);

/// Returns the value that an editor shows for the attribute: the stored value, or `noLimitWords` for a lifted limit.
Json shownValueOf(const Json& item, const Attribute& attribute);
/// Stores a value from an editor, as the inverse of shownValueOf. Null removes the key.
void putShownValue(Json& item, const Attribute& attribute, const Json& value);

}  // namespace crudeline
