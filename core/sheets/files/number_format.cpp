#include "sheets/files/number_format.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "common/text.h"
#include "common/unit_names.h"

namespace crudeline {
namespace {

/// The part of a code that is for numbers above 0, with its own text taken out.
struct FormatSection {
    std::string letters;
    std::string before;
    std::string after;
    bool isElapsed = false;

    void addText(std::string_view text) {
        (letters.find_first_of("0#?@") == std::string::npos ? before : after) += text;
    }

    /// A colour, a condition, a currency with its language, or hours that run past 24.
    void addBracket(std::string_view inside) {
        if (inside.starts_with('$')) addText(inside.substr(1, inside.find('-') - 1));
        isElapsed = isElapsed || (!inside.empty() && inside.find_first_not_of("hmsHMS") == std::string::npos);
    }
};

FormatSection firstSectionOf(std::string_view code) {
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
        if (word.starts_with("general") || word.starts_with("standard")) {
            take(word.starts_with('g') ? 7 : 8);
            section.letters += '@';
        } else if (code.front() == '"') {
            section.addText(takeUpTo('"'));
        } else if (code.front() == '[') {
            section.addBracket(takeUpTo(']'));
        } else if (code.front() == '\\') {
            section.addText(take(2).substr(1));
        } else if (code.front() == '_' || code.front() == '*') {
            take(2);  // Padding, as wide as the next letter.
        } else if (contains(std::string_view("0#?@.,%:dmyhse"), word.front())) {
            section.letters += lowered(std::string(take(1)));
        } else {
            section.addText(take(1));
        }
    }
    return section;
}

NumberFormat::Shows kindOfTime(const FormatSection& section) {
    using enum NumberFormat::Shows;
    const auto has = [&](const char* any) { return section.letters.find_first_of(any) != std::string::npos; };
    if (section.isElapsed) return Duration;
    // Letters beside digits are a unit that lacks its quotes.
    if (section.letters.find_first_of("0#?@") < section.letters.find_first_of("dmyhs") || !has("dmyhs")) return Number;
    // An m is a month unless it stands after hours or before seconds.
    const bool hasMonth = section.letters.find('m') < section.letters.find('h') && (has("h") || !has("s"));
    if (has("y") && !has("dmhs")) return Year;
    if (has("y") || hasMonth) return Date;
    return has("d") ? Duration : TimeOfDay;
}

SheetCell timeShown(double days, NumberFormat::Shows shows, bool countsFrom1904) {
    using enum NumberFormat::Shows;
    // No duration is as long as this, and no date as early.
    constexpr double manyDays = 20000;
    const double seconds = std::round(days * 86400);
    const crudeline::Date date{seconds - 86400.0 * (countsFrom1904 ? 25569 - 1462 : 25569)};
    if (shows == Year && isoText(date).substr(4) == "-01-01 00:00") return {isoText(date).substr(0, 4)};
    if (shows == Date || shows == Year || days > manyDays) return {date};
    if (shows == TimeOfDay && seconds > 86400)
        return SheetCell::fault(
            fmt::format("it holds {} hours, but its format hides the whole days: give it the format [h]:mm",
                        readable(seconds / 3600)));
    return {seconds / 3600, {}, SheetCell::Kind::Duration};
}

}  // namespace

NumberFormat NumberFormat::builtIn(int id) {
    const auto within = [&](int first, int last) { return id >= first && id <= last; };
    if (within(9, 10) || within(67, 68)) return {.factor = 100, .after = "%"};
    if (id == 46 || id == 79) return {Shows::Duration};
    if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 76) || within(78, 80))
        return {Shows::TimeOfDay};
    return {within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81) ? Shows::Date : Shows::Number};
}

NumberFormat NumberFormat::ofCode(std::string_view code) {
    if (code.starts_with(";;")) return {Shows::Nothing};
    const FormatSection section = firstSectionOf(code);
    NumberFormat format{kindOfTime(section), 1, section.before, section.after};
    const std::string& letters = section.letters;
    if (letters.find_first_not_of('0') == std::string::npos) format.leastDigits = std::min(count(letters), 20);
    for (size_t at = letters.find_last_of("0#?") + 1; at > 0 && at < letters.size() && letters[at] == ','; ++at)
        format.factor /= 1000;
    if (contains(letters, '%')) return {format.shows, 100 * format.factor, {}, "%"};
    return format;
}

SheetCell NumberFormat::show(double number, bool countsFrom1904) const {
    if (shows == Shows::Nothing) return {};
    if (!std::isfinite(number * factor)) return SheetCell::error("#NUM!");
    if (shows != Shows::Number) return timeShown(number, shows, countsFrom1904);
    const double shown = factor == 1 ? number : tidyNumber(number * factor).get<double>();
    if (const std::string unit = trimmed(before) + trimmed(after); isKnownUnit(unit)) return {shown, unit};
    // As in 45M, the letter makes up for the scale.
    if (factor < 1) return trimmed(after).empty() ? SheetCell{.value = shown, .scale = 1 / factor} : SheetCell{number};
    // Names such as 007 and T-101.
    const bool isName = leastDigits > 0 && number >= 0 && number < 1e15 && number == std::trunc(number) &&
                        (!trimmed(before).empty() || fmt::format("{:.0f}", number).size() < size_t(leastDigits));
    if (isName) return {fmt::format("{}{:0{}.0f}{}", before, number, leastDigits, after)};
    const bool hasWord = std::ranges::any_of(after, [](unsigned char letter) { return std::isalpha(letter) != 0; });
    return {number, hasWord ? trimmed(after) : ""};
}

SheetCell CellStyles::show(double number, size_t style) const {
    const int id = style < styles_.size() ? styles_[style] : 0;
    const auto own = formats_.find(id);
    return own != formats_.end() ? own->second.show(number, countsFrom1904_)
                                 : NumberFormat::builtIn(id).show(number, countsFrom1904_);
}

}  // namespace crudeline
