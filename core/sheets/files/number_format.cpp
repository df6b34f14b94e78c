#include "sheets/files/number_format.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "common/text.h"
#include "common/unit_names.h"
#include "sheets/files/archive.h"

namespace crudeline {
namespace {

using FormatSection = NumberFormat::Section;

constexpr const char* digitLetters = "0#?@";

bool hasAny(const FormatSection& section, const char* letters) {
    return section.letters.find_first_of(letters) != std::string::npos;
}

void addText(FormatSection& section, std::string_view text) {
    const bool isDate = section.letters.find_first_of("dmyhs") < section.letters.find_first_of(digitLetters);
    (hasAny(section, digitLetters) || isDate ? section.after : section.before) += text;
}

/// Parses the text in square brackets: a colour, a condition, a currency with its language, or elapsed time.
void addBracket(FormatSection& section, std::string_view inside) {
    if (inside.starts_with('$')) addText(section, inside.substr(1, inside.find('-') - 1));
    if (!inside.empty() && inside.find_first_not_of("hmsHMS") == std::string::npos) {
        section.isElapsed = true;
        section.letters += 'h';
    }
    if (const size_t end = inside.find_first_not_of("<>="); end > 0 && end != std::string::npos) {
        section.comparison = inside.substr(0, end);
        section.threshold = plainNumber(trimmed(inside.substr(end))).value_or(0);
    }
}

/// Removes one section from the front of the code and returns it. The semicolon stays in the code.
FormatSection takeSection(std::string_view& code) {
    FormatSection section;
    const auto take = [&](size_t bytes) {
        while (bytes < code.size() && (static_cast<unsigned char>(code[bytes]) & 0xC0U) == 0x80) ++bytes;
        const std::string_view taken = code.substr(0, bytes);
        code.remove_prefix(taken.size());
        return taken;
    };
    const auto takeUpTo = [&](char closing) {
        const std::string_view inside = code.substr(1, code.find(closing, 1) - 1);
        take(inside.size() + 2);
        return inside;
    };
    while (!code.empty() && code.front() != ';') {
        const std::string word = lowered(std::string(code.substr(0, 8)));
        const bool isAfterDigit = !section.letters.empty() && contains(std::string_view("0#?"), section.letters.back());
        if (word.starts_with("general") || word.starts_with("standard")) {
            take(word.starts_with('g') ? 7 : 8);
            section.letters += '@';
        } else if (word.starts_with("am/pm")) {
            take(5);
        } else if (code.front() == '"') {
            addText(section, takeUpTo('"'));
        } else if (code.front() == '[') {
            addBracket(section, takeUpTo(']'));
        } else if (code.front() == '\\') {
            addText(section, take(2).substr(1));
        } else if (code.front() == '_' || code.front() == '*' || word.starts_with("e+") || word.starts_with("e-")) {
            take(2);  // Skips a padding code or an exponent.
        } else if (isAfterDigit && word.size() > 1 && word[0] == '/' && word.find_first_of("?#123456789") == 1) {
            take(std::min(code.find_first_not_of("/?#0123456789"), code.size()));  // The denominator of a fraction.
        } else if (contains(std::string_view("0#?@.,%:"), word.front()) ||
                   (contains(std::string_view("dmyhs"), word.front()) &&
                    (!hasAny(section, digitLetters) || hasAny(section, "dmyhs")))) {
            section.letters += lowered(std::string(take(1)));
        } else {
            addText(section, take(1));  // Letters after digits are a unit that lacks its quotes.
        }
    }
    return section;
}

bool meets(double number, const FormatSection& section) {
    const std::string& signs = section.comparison;
    return contains(signs, number < section.threshold ? '<' : number > section.threshold ? '>' : '=');
}

bool showsNumber(const FormatSection& section) {
    return hasAny(section, "0#?@dmyhs");
}

/// Returns the time zone that a date format shows as text in capitals, such as UTC.
std::string zoneIn(const FormatSection& section) {
    const std::vector<std::string> words = split(section.after, " ()/.,:");
    const bool isZone =
        !words.empty() && words.back() != "T" && words.back().size() <= 9 &&
        std::isupper(static_cast<unsigned char>(words.back()[0])) != 0 &&
        std::ranges::none_of(words.back(), [](unsigned char letter) { return std::islower(letter) != 0; });
    return isZone ? words.back() : "";
}

SheetCell timeShown(double days, const FormatSection& section, bool countsFrom1904) {
    // A value above this many days is too long for a duration, so it is a date.
    constexpr double manyDays = 20000;
    const double seconds = std::round(days * 86400);
    const Date date{seconds - 86400.0 * (countsFrom1904 ? 25569 - 1462 : 25569)};
    // An m is a month unless it stands after hours or before seconds.
    const bool hasMonth = !section.isElapsed && section.letters.find('m') < section.letters.find('h') &&
                          (hasAny(section, "h") || !hasAny(section, "s"));
    if (!hasAny(section, "dmhs") && isoText(date).substr(4) == "-01-01 00:00") return {isoText(date).substr(0, 4)};
    if (hasAny(section, "y") || hasMonth || days > manyDays) return {date, zoneIn(section)};
    if (!section.isElapsed && !hasAny(section, "d") && seconds > 86400)
        return SheetCell::fault(
            fmt::format("it holds {} hours, but its format hides the whole days: give it the format [h]:mm",
                        readable(seconds / 3600)));
    return {seconds / 3600, zoneIn(section), SheetCell::Kind::Duration};
}

/// Returns the section's literal text as a unit, without the signs and brackets that mark a negative number.
std::string unitShown(const FormatSection& section) {
    const auto bare = [](const std::string& text, const char* signs) {
        const size_t first = std::min(text.find_first_not_of(signs), text.size());
        return trimmed(text.substr(first, text.find_last_not_of(signs) + 1 - first));
    };
    const bool isInBrackets = contains(section.before, '(');
    const std::string before = bare(replaced(section.before, "−", ""), " +-(");
    const std::string after = bare(isInBrackets ? replaced(section.after, ")", "") : section.after, " +-");
    return trimmed(before + (hasAny(section, "%") ? "% " : "") + after);
}

SheetCell numberShown(double number, const FormatSection& section) {
    const std::string& letters = section.letters;
    double scale = 1;
    for (size_t at = letters.find_last_of("0#?") + 1; at > 0 && at < letters.size() && letters[at] == ','; ++at)
        scale *= 1000;
    const double factor = (hasAny(section, "%") ? 100 : 1) / scale;
    if (!std::isfinite(number * factor) || !std::isfinite(scale)) return SheetCell::error("#NUM!");
    const std::string unit = replaced(unitShown(section), "% /", "%/");
    // Some formats turn a number into a name, such as 007 or T-101.
    const bool isName =
        (!isKnownUnit(unit) || section.before.ends_with('-')) && letters.size() <= 20 &&
        letters.find_first_not_of('0') == std::string::npos && number >= 0 && number < 1e15 &&
        number == std::trunc(number) &&
        ((!unit.empty() && !trimmed(section.before).empty()) || fmt::format("{:.0f}", number).size() < letters.size());
    if (isName) return {fmt::format("{}{:0{}.0f}{}", section.before, number, letters.size(), section.after)};
    return {.value = factor == 1 ? number : tidyNumber(number * factor).get<double>(), .unit = unit, .scale = scale};
}

/// Returns the code of a built-in format, which files store only by id. Formats that differ only in appearance share a
/// code.
const char* builtInCode(int id) {
    const auto within = [&](int first, int last) { return id >= first && id <= last; };
    if (within(9, 10) || within(67, 68)) return "0%";
    if (id == 46 || id == 79) return "[h]:mm";
    if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 76) || within(78, 80)) return "h:mm";
    return within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81) ? "yyyy-mm-dd" : "";
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) {
    constexpr int mostSections = 3;  // A fourth section would format text.
    if (code.empty()) code = "General";
    sections_.push_back(takeSection(code));
    while (!code.empty() && count(sections_) < mostSections) {
        code.remove_prefix(1);
        sections_.push_back(takeSection(code));
    }
    if (sections_.size() > 1 && sections_.back().letters == "@" && sections_.front().comparison.empty())
        sections_.pop_back();
    // Without conditions, the first section formats positive numbers, the second negative numbers, and the third zero.
    if (sections_.size() > 1 && sections_[0].comparison.empty())
        sections_[0].comparison = sections_.size() > 2 ? ">" : ">=";
    if (sections_.size() > 2 && sections_[1].comparison.empty()) sections_[1].comparison = "<";
}

/// A section that shows a word or a dash in place of the number does not reveal the unit. The first section that shows
/// a number is then used instead.
const NumberFormat::Section& NumberFormat::sectionFor(double number) const {
    const auto chosen = std::find_if(sections_.begin(), sections_.end() - 1,
                                     [&](const Section& section) { return meets(number, section); });
    const auto first = std::ranges::find_if(sections_, showsNumber);
    return showsNumber(*chosen) || first == sections_.end() ? *chosen : *first;
}

bool NumberFormat::showsTimes() const {
    return hasAny(sectionFor(1), "dmyhs");
}

SheetCell NumberFormat::show(double number, bool countsFrom1904) const {
    const Section& section = sectionFor(number);
    if (!std::isfinite(number)) return SheetCell::error("#NUM!");
    if (!showsNumber(section))
        return sections_.size() > 1 || !section.before.empty() ? SheetCell{section.before} : SheetCell{number};
    return hasAny(section, "dmyhs") ? timeShown(number, section, countsFrom1904) : numberShown(number, section);
}

void CellStyles::addStyle(int format) {
    styles_.push_back(format);
    formats_.try_emplace(format, builtInCode(format));
}

SheetCell CellStyles::show(double number, size_t style) const {
    return style < styles_.size() ? formats_.at(styles_[style]).show(number, countsFrom1904_)
                                  : NumberFormat().show(number);
}

}  // namespace crudeline
