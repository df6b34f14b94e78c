#include "schema/record.h"

namespace crudeline {
namespace {

std::vector<Record> recordsOf(const Json& items, const Attributes& attributes, const Json* caseFile) {
    std::vector<Record> records;
    for (const Json& item : items) records.emplace_back(item, attributes, caseFile);
    return records;
}

}  // namespace

std::vector<Record> Record::list(const Json& caseFile, const CaseSchema& schema, const std::string& list) {
    return recordsOf(member(caseFile, list), schema.attributesOf(list), &caseFile);
}

const Attribute& Record::attribute(const std::string& key) const {
    const Attribute* found = findAttribute(*attributes_, key);
    if (found == nullptr) throw std::logic_error("no attribute table lists the key " + key);
    return *found;
}

const Json& Record::value(const std::string& key) const {
    return member(*item_, attribute(key).key);
}

std::string Record::text(const std::string& key) const {
    const Json text = has(key) ? value(key) : attribute(key).defaultFor(*item_, *case_);
    return text.is_null() ? std::string() : text.get<std::string>();
}

std::vector<std::string> Record::texts(const std::string& key) const {
    return has(key) ? value(key).get<std::vector<std::string>>() : std::vector<std::string>();
}

std::vector<double> Record::numbers(const std::string& key) const {
    return has(key) ? value(key).get<std::vector<double>>() : std::vector<double>();
}

int Record::choice(const std::string& key) const {
    const std::vector<std::string>& options = attribute(key).options;
    const std::string chosen = text(key);
    return chosen.empty() ? 0 : static_cast<int>(std::ranges::find(options, chosen) - options.begin());
}

bool Record::flag(const std::string& key) const {
    return has(key) ? value(key).get<bool>() : attribute(key).fallback.value_or(0) != 0;
}

Range Record::range(const std::string& key) const {
    return toRange(value(key));
}

std::vector<Range> Record::intervals(const std::string& key) const {
    std::vector<Range> ranges;
    for (const Json& pair : value(key)) ranges.push_back(toRange(pair));
    return ranges;
}

std::vector<Record> Record::records(const std::string& key) const {
    return recordsOf(value(key), attribute(key).parts, case_);
}

std::optional<double> Record::effectiveValue(const std::string& key) const {
    if (has(key)) return value(key).get<double>();
    const Attribute& own = attribute(key);
    const Json number = own.isLiftedIn(*item_) ? Json() : own.defaultFor(*item_, *case_);
    return number.is_number() ? std::optional(number.get<double>()) : std::nullopt;
}

double Record::number(const std::string& key) const {
    return effectiveValue(key).value_or(0);
}

int Record::whole(const std::string& key) const {
    return static_cast<int>(std::min<double>(number(key), unlimited));
}

double Record::limit(const std::string& key) const {
    return effectiveValue(key).value_or(infinity);
}

int Record::wholeLimit(const std::string& key) const {
    return static_cast<int>(std::min<double>(limit(key), unlimited));
}

std::vector<double> Record::series(const std::string& key, int periods, double missing) const {
    if (value(key).is_array()) return value(key).get<std::vector<double>>();
    std::vector<double> same(periods, has(key) ? value(key).get<double>() : missing);
    return same;
}

Range toRange(const Json& pair) {
    if (pair.is_null()) return {};
    return {pair[0].is_null() ? -infinity : pair[0].get<double>(),
            pair[1].is_null() ? infinity : pair[1].get<double>()};
}

}  // namespace crudeline
