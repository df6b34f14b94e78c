#include "schema/attributes.h"

#include "common/indices.h"
#include "common/text.h"
#include "common/unit_names.h"

namespace crudeline {

Attribute&& Attribute::required() && {
    isRequired = true;
    return std::move(*this);
}

Attribute&& Attribute::positive() && {
    excludesLow = true;
    return std::move(*this);
}

Attribute&& Attribute::alsoAShareCalled(std::string_view names) && {
    shareNames = split(std::string(names), ";");
    return std::move(*this).alsoCalled(names);
}

Attribute&& Attribute::startingAs(std::string json) && {
    starter = std::move(json);
    return std::move(*this);
}

Attribute&& Attribute::anySign() && {
    allowed.low = -largest;
    return std::move(*this);
}

Attribute&& Attribute::instant() && {
    isInstant = true;
    return std::move(*this).fromStart();
}

Attribute&& Attribute::fromStart() && {
    ageing = Ageing::Shifts;
    return std::move(*this);
}

Attribute&& Attribute::mayBePast() && {
    ageing = Ageing::ShiftsPastStart;
    return std::move(*this).anySign();
}

Attribute&& Attribute::expiry() && {
    ageing = Ageing::Expires;
    return std::move(*this);
}

Attribute&& Attribute::nominal() && {
    isNominal = true;
    return std::move(*this);
}

Attribute&& Attribute::oneOff() && {
    isOneOff = true;
    return std::move(*this);
}

Attribute&& Attribute::lastDay() && {
    includesItsDay = true;
    return std::move(*this);
}

Attribute&& Attribute::differential() && {
    isDifferential = true;
    return std::move(*this);
}

Attribute&& Attribute::orTotal(std::string sibling) && {
    totalKey = std::move(sibling);
    return std::move(*this);
}

Attribute&& Attribute::lastPeriod() && {
    isLastPeriod = true;
    return std::move(*this).fromStart();
}

Attribute&& Attribute::compounding() && {
    compounds = true;
    return std::move(*this);
}

Attribute&& Attribute::inUnitNamedBy(std::string sibling) && {
    unitFrom = std::move(sibling);
    return std::move(*this);
}

Attribute&& Attribute::inQualityUnit(std::string name) && {
    qualityUnit = std::move(name);
    return std::move(*this);
}

Attribute&& Attribute::perPeriod() && {
    isPerPeriod = true;
    return std::move(*this);
}

Attribute&& Attribute::alsoCalled(std::string_view names) && {
    synonyms = split(names, ";");
    return std::move(*this);
}

Attribute&& Attribute::noRule() && {
    isRule = false;
    return std::move(*this);
}

Attribute&& Attribute::cascadeOnDelete() && {
    cascadesOnDelete = true;
    return std::move(*this);
}

Attribute&& Attribute::suggested() && {
    isSuggested = true;
    return std::move(*this);
}

Attribute&& Attribute::dangling() && {
    mayDangle = true;
    return std::move(*this);
}

Attribute&& Attribute::withDerivedUnit() && {
    hasDerivedUnit = true;
    return std::move(*this);
}

Attribute&& Attribute::within(double low, double high) && {
    allowed = {low, high};
    return std::move(*this);
}

Attribute&& Attribute::plausibleRange(double low, double high) && {
    plausible = {low, high};
    return std::move(*this);
}

Attribute&& Attribute::clockHours() && {
    isClockHours = true;
    return std::move(*this).within(0, 24).plausibleRange(0.01, 24);
}

Attribute&& Attribute::allowing() && {
    listsWhatIsAllowed = true;
    return std::move(*this);
}

Attribute&& Attribute::fraction(double highest) && {
    isFraction = true;
    return std::move(*this).within(0, highest);
}

Attribute&& Attribute::byDefault(double value) && {
    fallback = value;
    return std::move(*this);
}

Attribute&& Attribute::byDefault(std::string words, std::function<Json(const Json&, const Json&)> derive) && {
    derived = {std::move(words), std::move(derive)};
    return std::move(*this);
}

Attribute&& Attribute::byDefaultHours(int hours) && {
    const auto inUnitOfTime = [hours](const Json& /*item*/, const Json& caseFile) {
        const std::optional<double> seconds = unitSize("time", textAt(member(caseFile, "units"), "time"));
        return seconds ? jsonNumber(3600.0 * hours / *seconds) : Json();
    };
    derived = {hours == 24 ? "1 day" : std::to_string(hours) + " hours", inUnitOfTime, true};
    return std::move(*this);
}

Attribute&& Attribute::lowerLimit() && {
    limitSide = LimitSide::Lower;
    return std::move(*this);
}

Attribute&& Attribute::upperLimit() && {
    limitSide = LimitSide::Upper;
    return std::move(*this);
}

Attribute&& Attribute::textbookValue(std::string json) && {
    convention = std::move(json);
    return std::move(*this);
}

Attribute&& Attribute::replacedBy(std::vector<std::string> keys) && {
    supersededBy = std::move(keys);
    return std::move(*this);
}

Attribute&& Attribute::of(std::vector<std::string> listsOrChoices) && {
    options = std::move(listsOrChoices);
    return std::move(*this);
}

Attribute&& Attribute::onlyFor(std::string kind) && {
    shownFor = std::move(kind);
    return std::move(*this);
}

Attribute&& Attribute::with(std::vector<Attribute> nested) && {
    parts = std::move(nested);
    return std::move(*this);
}

Attribute&& Attribute::under(Section heading) && {
    section = std::move(heading);
    return std::move(*this);
}

Json Attribute::defaultFor(const Json& item, const Json& caseFile) const {
    if (derived) return derived->of(item, caseFile);
    if (type == ValueType::Choice && isRule && !isRequired) return options.front();
    if (!fallback) return nullptr;
    return type == ValueType::Flag ? Json(*fallback != 0) : jsonNumber(*fallback);
}

bool Attribute::isLiftedIn(const Json& item) const {
    return limitSide != LimitSide::None && item.contains(key) && item[key].is_null();
}

bool Attribute::refersToItems() const {
    using enum ValueType;
    return contains(std::initializer_list<ValueType>{Reference, References, NumberById, RangeById}, type);
}

bool Attribute::isCompound() const {
    using enum ValueType;
    return contains(std::initializer_list<ValueType>{References, NumberById, RangeById, Intervals, Records, Group},
                    type);
}

bool Attribute::isNumeric() const {
    using enum ValueType;
    return contains(std::array{Number, Count, Range, Series, Numbers, NumberById, RangeById, Intervals}, type);
}

Attributes joined(Attributes first, const Attributes& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

const Attribute* findAttribute(const Attributes& attributes, const std::string& key) {
    const auto found = std::ranges::find(attributes, key, &Attribute::key);
    return found == attributes.end() ? nullptr : &*found;
}

Attributes inEditorsOrder(Attributes attributes) {
    std::ranges::stable_sort(attributes, {}, [](const Attribute& attribute) {
        return std::pair(attribute.section.place, attribute.isCompound() && attribute.type != ValueType::References);
    });
    return attributes;
}

std::string choiceLabel(std::string choice) {
    choice = replaced(replaced(replaced(choice, "_", " "), "-", " "), "api ", "API ");
    if (!choice.empty()) choice[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(choice[0])));
    return choice;
}

const ItemKind* CaseSchema::findList(const std::string& list) const {
    const auto found = std::ranges::find(lists, list, &ItemKind::list);
    return found == lists.end() ? nullptr : &*found;
}

std::vector<const ItemKind*> CaseSchema::nodeLists() const {
    std::vector<const ItemKind*> drawn;
    for (const ItemKind& items : lists)
        if (items.isNode) drawn.push_back(&items);
    std::ranges::stable_sort(drawn, {}, &ItemKind::stage);
    return drawn;
}

const Attributes& CaseSchema::attributesOf(const std::string& list) const {
    const ItemKind* items = findList(list);
    return items != nullptr ? items->attributes : top;
}

const LinkRule* CaseSchema::findLink(const std::string& fromList, const std::string& toList) const {
    for (const LinkRule& rule : links)
        if (rule.from == fromList && rule.to == toList) return &rule;
    return nullptr;
}

Json shownValueOf(const Json& item, const Attribute& attribute) {
    return attribute.isLiftedIn(item) ? Json(noLimitWords) : member(item, attribute.key);
}

void putShownValue(Json& item, const Attribute& attribute, const Json& value) {
    if (attribute.limitSide != LimitSide::None && value == noLimitWords)
        item[attribute.key] = nullptr;
    else
        item = withMember(std::move(item), attribute.key, value);
}

Attributes topAttributes(const Attributes& ofKind) {
    using enum ValueType;
    using A = Attribute;
    // clang-format off
    const Attributes units = {
        A{"volume", "Volume", Text, "", "Such as kbbl."},
        A{"gas", "Gas", Text, "", "Such as Bscf."}.onlyFor("field"),
        A{"time", "Time", Text, "", "Such as day."},
        A{"money", "Money", Text, "", "Such as k$."},
        A{"pressure", "Pressure", Text, "", "Such as bar."}.onlyFor("field"),
        A{"mass", "CO₂", Text, "", "Default: the multiple of a tonne that matches the money, so that a price of CO₂ is for each tonne: MMt for M$."}.onlyFor("field"),
        A{"rate", "Show rates in", Text, "", "The unit in which charts, decisions and the paper show rates and capacities, such as Sm³/d. Forms and tables keep volume per time. Default: bbl/d."}.onlyFor("field"),
    };
    const Attributes solver = {
        A{"time_limit", "Time limit (s)", Number, "", "The longest that a solve may take."}.within(0, 1e7).positive().byDefault(60),
        A{"work", "Work limit", Number, "", "Replaces the time limit, and makes the solve repeatable: it stops after this much counted work. A unit is about a second of one core."}.within(0, 1e7).positive(),
        A{"gap", "Gap", Number, "", "Stop once no plan can be better by more than this fraction."}.within(0, 1).byDefault(1e-4),
        A{"threads", "Cores", Count, "", "The number of processor cores that a solve uses. Default: all, or 2 with a work limit."}.within(1, 1024),
        A{"method", "Method", Choice, "", "The kind of search. Auto, the default, is the quickest; the others are the dissertation's."}.of({"auto", "outer-approximation", "full-model"}),
        A{"policy", "Policy", Choice, "", "Fields: whether investments may follow what is learnt. Default: adaptive."}.of({"adaptive", "fixed"}).onlyFor("field"),
        A{"events", "Events", Count, "", "Refineries: solve the event model with this many transfer events."}.within(1, 200).onlyFor("refinery"),
        A{"event_average", "Event average", Flag, "", "Refineries: price inventory by the dissertation's mean over events."}.byDefault(0).onlyFor("refinery"),
        A{"price_offers", "Price the offers", Flag, "", "Refineries: spend the solve on each offer's break-even premium, as the Offers page and the command offers do."}.byDefault(0).onlyFor("refinery"),
        A{"seed", "Seed", Count, "", "The number that starts the search's random choices. Another seed may find another plan."}.within(0, 2e9).byDefault(1),
        A{"stay_close", "Stay close", Number, "", "How dearly a change to the issued plan counts: from 0, earn most, to 1, change least."}.within(0, 1).byDefault(0.5),
    };
    Attributes all = {
        A{"name", "Name", Text, "", "The title of the case."}.required().noRule(),
        A{"source", "Source", Text, "", "Where the data come from."}.under({"Source and imports", 31, false}).noRule(),
        A{"start_date", "Start date", Date, "", "The date and time at time 0, such as 2026-12-21 06:00. Times are then also shown as dates."}.noRule().alsoCalled("start year"),
    };
    all.insert(all.end(), ofKind.begin(), ofKind.end());
    all.push_back(A{"units", "Units", Group, "", "The names of the units that the numbers are in. Changing a name converts nothing. Defaults such as 3 hours follow the unit of time."}.under({"Units", 30, false}).with(units).noRule());
    all.push_back(A{"solver", "Solver", Group, "", "Saved settings. Flags on the command line override them."}.with(solver).noRule());
    all.push_back(A{assumedKey, "Assumed values", Records, "", "The starting values that the window has filled in, and that you have not yet confirmed. An entry counts only while the input still has its value."}.noRule().with({
        A{"input", "Input", Text, "", "The name of the number, such as wells/W1/cost."}.required(),
        A{"value", "Value", Number, "", "The starting value."}.required().anySign(),
    }));
    all.push_back(A{columnNamesKey, "Column names", Records, "", "What the headers of your spreadsheets mean. An import remembers them here."}.under({"Source and imports", 31, false}).noRule().with({
        A{"header", "Header", Text, "", "As it stands in your file."}.required(),
        A{"column", "Is read as", Text, "", "A column that Crudeline knows, with or without a unit in brackets; or none, to leave it out."}.required(),
        A{"table", "In table", Text, "", "Default: any."},
    }));
    // clang-format on
    return all;
}

}  // namespace crudeline
