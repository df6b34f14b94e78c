#include "sheets/answers.h"

#include <fmt/format.h>

#include "common/text.h"

namespace crudeline {

void Answers::give(const std::string& subject, const std::string& answer) {
    given_.emplace(folded(subject), folded(answer));
}

std::optional<std::string> Answers::to(const std::string& subject) const {
    const auto [first, last] = given_.equal_range(given_.empty() ? "" : folded(subject));
    return first == last ? std::nullopt : std::optional(std::prev(last)->second);
}

std::optional<std::string> Answers::among(const std::string& subject, const Options& options) const {
    std::optional<std::string> latest;
    for (auto [said, end] = given_.equal_range(given_.empty() ? "" : folded(subject)); said != end; ++said)
        for (const Option& option : options)
            if (folded(option.answer) == said->second) latest = option.answer;
    return latest;
}

std::string Answers::choose(const std::string& subject, const std::string& cause, const Options& options) const {
    if (const std::optional<std::string> answer = among(subject, options)) return *answer;
    throw InputError(cause, readingsOf(subject, options));
}

double Answers::number(const std::string& subject, const std::string& cause, const Options& offered,
                       const std::string& other) const {
    if (const std::optional<double> said = readNumber(to(subject).value_or(""), '.')) return *said;
    Readings readings = readingsOf(subject, offered);
    readings.push_back({other, "--answer", subject + "=", "NUMBER"});
    throw InputError(cause, readings);
}

Readings Answers::readingsOf(const std::string& subject, const Options& options) {
    Readings readings;
    for (const Option& option : options) readings.push_back({option.words, "--answer", subject + "=" + option.answer});
    return readings;
}

void ImportOptions::take(const std::string& flag, const std::string& value) {
    if (flag == "--decimal") spelling.decimalPoint = value == "point" ? '.' : ',';
    if (flag == "--dates") spelling.dayOrder = value == "day-first" ? DayOrder::DayFirst : DayOrder::MonthFirst;
    if (flag == "--encoding") encoding = value;
    if (flag != "--column" && flag != "--answer") return;
    const size_t sign = value.rfind('=');
    if (sign == std::string::npos || sign == 0 || sign + 1 == value.size() || !isUtf8(value))
        throw InputError(fmt::format("{} takes {} in UTF-8, not \"{}\"", flag,
                                     flag == "--column" ? "HEADER=COLUMN, such as Stand=level," : "SUBJECT=ANSWER",
                                     value));
    const std::string subject = trimmed(value.substr(0, sign));
    const std::string said = trimmed(value.substr(sign + 1));
    flag == "--column" ? void(columns.emplace_back(subject, said)) : answers.give(subject, said);
}

}  // namespace crudeline
