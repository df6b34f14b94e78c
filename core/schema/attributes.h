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
    References,  ///< Several such ids.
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

/// What becomes of a number when its case starts later.
enum class Ageing {
    None,
    Shifts,           ///< It is counted from the start, as a time, a period or the length of the plan is.
    ShiftsPastStart,  ///< Likewise, and it may fall before the start, where others stop at it.
    Expires,          ///< Like Shifts, and once it has passed, its item or record is dropped.
};

/// Which side of a quantity an attribute limits. Null in a file then says that there is no limit.
enum class LimitSide { None, Lower, Upper };

/// A default that depends on the item or on its case.
struct DerivedDefault {
    std::string words;  ///< For the manual, such as "3 hours".
    /// Null where there is none. The case need only be well formed.
    std::function<Json(const Json& item, const Json& caseFile)> of;
    bool isDuration = false;  ///< It needs a known unit of time.
};

/// The heading under which the editors show an attribute.
struct Section {
    std::string title;  ///< Empty for what comes first, under no heading.
    int place = 0;
    bool isUsual = true;  ///< Or else it is folded away until it holds a value.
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
    bool isInstant = false;     ///< A point in time, which is also a date where the case has a start date.
    std::string shownFor = {};  ///< The kind of case whose editors offer it. Empty for all.
    bool isRule = true;         ///< Or else no plan's validity or value depends on it.

    Ageing ageing = Ageing::None;
    bool cascadesOnDelete = false;  ///< Its pipe or lock goes with the item that it names.
    bool isSuggested = false;       ///< A new item takes the only one that there is to name.
    bool compounds = false;         ///< A rate of interest.
    std::string unitFrom = {};      ///< The key beside it that names the attribute whose unit it has.
    std::string qualityUnit = {};   ///< Its unit, where that is one of a crude's properties and not one of the case.
    bool isPerPeriod = false;       ///< An amount for a whole period, which periods of another length cannot share.
    bool mayDangle = false;         ///< It may name an item that is no longer there.
    bool isFraction = false;        ///< Users may mistake it for a percentage.
    bool isBare = false;            ///< Its unit is made from a property's, so no other is converted into it.
    std::vector<std::string> synonyms = {};  ///< What else may head its column.
    /// For a ratio of one part to the other: the names under which it is given as that part's share of the whole.
    std::vector<std::string> shareNames = {};
    std::string starter = {};  ///< The JSON of a group or a list that an editor adds.
    Section section = {};
    LimitSide limitSide = LimitSide::None;
    std::optional<DerivedDefault> derived = {};
    /// The JSON of the textbook's convention, where that differs from the default.
    std::string convention = {};
    /// The keys beside it that take the place of its starting value, as a type curve does for a highest rate.
    std::vector<std::string> supersededBy = {};
    /// The sizes that real plants and fields have, in the units of a new case. An import asks about any other but 0.
    std::optional<Range> plausible = {};

    /// No number in a case is larger, which keeps every product of two finite and inside the solvers' range.
    static constexpr double largest = 1e15;

    Attribute&& required() &&;
    Attribute&& positive() &&;
    Attribute&& anySign() &&;
    Attribute&& instant() &&;
    Attribute&& fromStart() &&;
    Attribute&& mayBePast() &&;
    Attribute&& expiry() &&;
    Attribute&& compounding() &&;
    Attribute&& inUnitNamedBy(std::string sibling) &&;
    Attribute&& inQualityUnit(std::string name) &&;
    Attribute&& perPeriod() &&;
    /// Takes names with semicolons between them.
    Attribute&& alsoCalled(std::string_view names) &&;
    Attribute&& alsoAShareCalled(std::string_view names) &&;
    Attribute&& startingAs(std::string json) &&;
    Attribute&& noRule() &&;
    Attribute&& essential() &&;
    Attribute&& suggested() &&;
    Attribute&& dangling() &&;
    Attribute&& bare() &&;
    Attribute&& within(double low, double high) &&;
    Attribute&& usually(double low, double high) &&;
    Attribute&& fraction(double highest = 1) &&;
    Attribute&& byDefault(double value) &&;
    Attribute&& byDefault(std::string words, std::function<Json(const Json&, const Json&)> derive) &&;
    Attribute&& byDefaultHours(int hours) &&;
    Attribute&& lowerLimit() &&;
    Attribute&& upperLimit() &&;
    Attribute&& inTextbooks(std::string json) &&;
    Attribute&& givingWayTo(std::vector<std::string> keys) &&;
    Attribute&& of(std::vector<std::string> listsOrChoices) &&;
    Attribute&& onlyFor(std::string kind) &&;
    Attribute&& with(std::vector<Attribute> nested) &&;
    Attribute&& under(Section heading) &&;

    /// What holds for an item that leaves the key out. Null where nothing does. An optional choice has its first
    /// option.
    Json defaultFor(const Json& item, const Json& caseFile) const;
    /// Whether the item has null under this key, and that stands for no limit.
    bool isLiftedIn(const Json& item) const;
    bool refersToItems() const;
    bool isCompound() const;
    /// Whether it holds numbers, in whatever shape.
    bool isNumeric() const;
    bool namesAPeriod() const { return type == ValueType::Count && ageing != Ageing::None && excludesLow; }
};
using Attributes = std::vector<Attribute>;

Attributes joined(Attributes first, const Attributes& second);
const Attribute* findAttribute(const Attributes& attributes, const std::string& key);
/// By section, and within one the single lines first.
Attributes inEditorsOrder(Attributes attributes);
/// "Carry forward" for carry_forward. A cell that holds it is read as the choice.
std::string choiceLabel(std::string choice);

/// One list of a case, such as its tanks.
struct ItemKind {
    std::string list;
    std::string singular;
    std::string plural;
    std::string idPrefix;  ///< New items are named from it. Empty for pipes and locks, which have no id.
    bool isNode;           ///< Drawn on the canvas. Ids are unique across all nodes.
    std::string starter;   ///< The JSON of a new item, in the units of a new case. Its numbers are guesses.
    Attributes attributes;
    int stage = 0;  ///< Its place along the flow. Lists with the same one are laid out together.
    /// Fills in the starting values that depend on the case.
    void (*completeStarter)(Json& item, const Json& caseFile) = nullptr;

    /// Lists that multiply with one another in memory have the lower limit.
    int mostItems() const { return idPrefix.empty() ? 20000 : 2000; }
};

/// Nodes of one list may be joined to nodes of another: by a pipe, or by naming one end under the `key` of the other.
struct LinkRule {
    std::string from;
    std::string to;
    std::string key = {};
    bool sourceHoldsIt = false;
    bool groups =
        false;  ///< The source and the nodes that it is joined to are drawn together, as a reservoir and its wells.
};

/// Everything that one kind of case may hold.
struct CaseSchema {
    std::string kind;
    std::string starter;  ///< The JSON of a new case.
    Attributes top;
    std::vector<ItemKind> lists;
    std::vector<LinkRule> links;
    std::string linkAdvice;  ///< Says which links are allowed.

    const ItemKind* findList(const std::string& list) const;
    /// The lists that are drawn, along the flow.
    std::vector<const ItemKind*> nodeLists() const;
    const Attributes& attributesOf(const std::string& list) const;
    const LinkRule* findLink(const std::string& fromList, const std::string& toList) const;
};

inline constexpr int formatVersion = 2;

/// How a table or an editor says what a file says with null.
inline constexpr const char* noLimitWords = "no limit";

/// The key under which a case lists the starting values that its user has not yet confirmed.
inline constexpr const char* assumedKey = "assumed";

/// The keys under which a case file holds what was solved from it.
inline constexpr std::array<const char*, 3> savedResultKeys{"result", "runs", "sensitivity"};

/// The list that holds the plan that was handed out, which a solve stays close to.
inline constexpr const char* issuedKey = "issued";

/// The key under which a case remembers what its user said that the columns of a spreadsheet are.
inline constexpr const char* columnNamesKey = "column_names";

/// The attributes at the top of every case, with those of one kind between them.
Attributes topAttributes(const Attributes& ofKind);

/// What an editor shows of an item under this key: as `member`, but `noLimitWords` for a limit that is lifted.
Json shownValueOf(const Json& item, const Attribute& attribute);
/// The reverse. Null removes the key.
void putShownValue(Json& item, const Attribute& attribute, const Json& value);

}  // namespace crudeline
