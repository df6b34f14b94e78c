#include "common/json.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <set>

#include "common/files.h"
#include "common/problems.h"

namespace crudeline {
namespace {

/// A first pass over the text. It rejects input that the real parser would accept silently or could not cope with.
class JsonScreen : public Json::json_sax_t {
public:
    std::string fault;

    bool null() override { return tally(); }
    bool boolean(bool /*value*/) override { return tally(); }
    bool number_integer(number_integer_t /*value*/) override { return tally(); }
    bool number_unsigned(number_unsigned_t /*value*/) override { return tally(); }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return tally(); }
    bool string(string_t& /*value*/) override { return tally(); }
    bool binary(binary_t& /*value*/) override { return tally(); }
    bool start_object(size_t /*size*/) override { return enter(); }
    bool start_array(size_t /*size*/) override { return enter(); }
    bool end_object() override { return leave(); }
    bool end_array() override { return leave(); }

    bool key(string_t& name) override {
        constexpr size_t mostKeys = 20000;
        if (!keys_.back().insert(name).second) fault = fmt::format("the key \"{}\" stands twice in one item", name);
        if (keys_.back().size() > mostKeys) fault = fmt::format("an item has more than {} keys", mostKeys);
        // ordered_json searches linearly for each key, so its work grows with the square of an object's keys.
        if ((keyLookups_ += keys_.back().size()) > mostKeys * mostKeys)
            fault = "it has too many items with very many keys";
        return fault.empty();
    }

    bool parse_error(size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
        std::string cause = error.what();
        cause.erase(0, cause.find("] ") + 2);
        if (cause.starts_with("parse error ")) cause.erase(0, cause.find("at "));
        if (const size_t echo = cause.find("; last read"); echo != std::string::npos) cause.erase(echo);
        fault = "not valid JSON: " + cause;
        if (cause.find("UTF-8") != std::string::npos) fault += " (save the file as UTF-8)";
        return false;
    }

private:
    /// Counts a value. Memory use depends on the number of values, not on the size of the file.
    bool tally() {
        constexpr int mostValues = 4'000'000;
        if (++values_ > mostValues) fault = fmt::format("it holds more than the limit of {} values", mostValues);
        return fault.empty();
    }

    bool enter() {
        constexpr size_t deepest = 32;
        keys_.emplace_back();
        if (keys_.size() > deepest) fault = fmt::format("nested deeper than the limit of {} levels", deepest);
        return tally();
    }

    bool leave() {
        keys_.pop_back();
        return true;
    }

    std::vector<std::set<std::string>> keys_;
    int values_ = 0;
    size_t keyLookups_ = 0;
};

bool holdsItems(const Json& value) {
    return value.is_array() && !value.empty() && value.front().is_object();
}

void appendJson(const Json& value, int depth, std::string& text) {
    if (!value.is_structured()) {
        text += value.dump(-1, ' ', false, Json::error_handler_t::replace);
        return;
    }
    const bool spread = !value.empty() && (depth == 0 || (depth == 1 && (holdsItems(value) || value.size() > 6)) ||
                                           (depth == 2 && holdsItems(value)));
    const auto newLine = [](int level) { return "\n" + std::string(static_cast<size_t>(level) * 2, ' '); };
    text += value.is_object() ? '{' : '[';
    for (auto entry = value.begin(); entry != value.end(); ++entry) {
        if (entry != value.begin()) text += spread ? "," : ", ";
        if (spread) text += newLine(depth + 1);
        if (value.is_object()) {
            appendJson(entry.key(), depth + 1, text);
            text += ": ";
        }
        appendJson(*entry, depth + 1, text);
    }
    if (spread) text += newLine(depth);
    text += value.is_object() ? '}' : ']';
}

}  // namespace

Json parseJson(const std::string& text, const std::string& file) {
    if (text.find_first_not_of(" \t\r\n") == std::string::npos) throw InputError(file + ": the file is empty");
    JsonScreen screen;
    if (!Json::sax_parse(text, &screen)) throw InputError(file + ": " + screen.fault);
    return Json::parse(text);
}

Json readJsonFile(const std::filesystem::path& path, Notes* notes) {
    return parseJson(readText(path, notes), path.string());
}

std::string formatJson(const Json& value) {
    std::string text;
    appendJson(value, 0, text);
    return text + "\n";
}

const Json& member(const Json& object, const std::string& key) {
    static const Json missing;
    if (!object.is_object()) return missing;
    const auto found = object.find(key);
    return found == object.end() ? missing : *found;
}

std::string textAt(const Json& object, const std::string& key) {
    const Json& value = member(object, key);
    return value.is_string() ? value.get<std::string>() : std::string();
}

std::optional<double> numberAt(const Json& object, const std::string& key) {
    const Json& value = member(object, key);
    return value.is_number() ? std::optional(value.get<double>()) : std::nullopt;
}

Json withMember(Json object, const std::string& key, const Json& value) {
    if (!value.is_null())
        object[key] = value;
    else if (object.is_object())
        object.erase(key);
    return object;
}

Json tidyNumber(double value) {
    const std::string digits = fmt::format("{:.12g}", value);
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return jsonNumber(value);
}

Json jsonNumber(double value) {
    if (!std::isfinite(value)) return nullptr;
    if (value == std::trunc(value) && std::abs(value) < 1e15) return static_cast<std::int64_t>(value);
    return value;
}

}  // namespace crudeline
