#include "support/written_sheets.h"

#include <fmt/format.h>

#include <cmath>

#include "common/indices.h"
#include "support/readers.h"

namespace crudeline::test {
namespace {

using Sections = WrittenFormat::Sections;

std::string formatCodeOf(const WrittenFormat& format) {
    const std::string number =
        fmt::format("&quot;{}&quot;#,##0.00{}{}&quot;{}&quot;", format.before, std::string(format.thousands, ','),
                    format.isPercent ? "%" : "", format.after);
    if (format.sections == Sections::DashForZero) return fmt::format("{0}_);[Red]\\({0}\\);&quot;-&quot;;@", number);
    return format.sections == Sections::Condition ? "[&lt;0.000001]&quot;trace&quot;;" + number : number;
}

std::string odsStylesOf(const WrittenFormat& format, int id) {
    const char* kind = format.isPercent ? "percentage" : "number";
    const auto number = [&](const std::string& name, const std::string& maps) {
        return fmt::format(
            R"(<n:{0}-style s:name="{1}"><n:text>{2}</n:text><n:number n:decimal-places="2" n:display-factor="{3}"/><n:text>{4}{5}</n:text>{6}</n:{0}-style>)",
            kind, name, format.before, std::pow(1000, format.thousands), format.isPercent ? "%" : "", format.after,
            maps);
    };
    const auto word = [](const std::string& name, const std::string& maps) {
        return fmt::format(R"(<n:number-style s:name="{}"><n:text>-</n:text>{}</n:number-style>)", name, maps);
    };
    const std::string name = fmt::format("N{}", id);
    const auto mapTo = [&](const char* condition) {
        return fmt::format(R"(<s:map s:condition="value(){}" s:apply-style-name="{}P"/>)", condition, name);
    };
    const std::string data = format.sections == Sections::One ? number(name, "")
                             : format.sections == Sections::DashForZero
                                 ? number(name + "P", "") + word(name, mapTo("&gt;0"))
                                 : word(name + "P", "") + number(name, mapTo("&lt;0.000001"));
    return data +
           (format.isInherited
                ? fmt::format(
                      R"(<s:style s:name="p{0}" s:data-style-name="N{0}"/><s:style s:name="c{0}" s:parent-style-name="p{0}"/>)",
                      id)
                : fmt::format(R"(<s:style s:name="c{0}" s:data-style-name="N{0}"/>)", id));
}

}  // namespace

std::string typedNumber(double number, const WrittenLocale& locale) {
    std::string digits = fmt::format("{:.12f}", number);
    digits = digits.substr(
        0, std::min<size_t>(digits.size(), std::max(digits.find('.') + 2, digits.find_first_not_of("0.") + 11)));
    digits = fmt::format("{:.{}f}", number, digits.size() - digits.find('.') - 1);
    digits.erase(digits.find_last_not_of('0') + 1);
    const size_t point = digits.find('.');
    digits[point] = locale.decimalMark;
    if (point + 1 == digits.size()) digits.pop_back();
    for (size_t at = point; at > 3;) digits.insert(at -= 3, locale.thousandsMark);
    return digits;
}

std::string xlsxOf(const Grid& grid) {
    std::string formats;
    std::string named = "<xf/>";
    std::string styles = "<xf/>";
    std::string rows;
    int id = 0;
    for (const std::vector<WrittenCell>& row : grid) {
        rows += "<row>";
        for (const WrittenCell& cell : row) {
            if (!cell.number) {
                rows += fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", cell.text);
                continue;
            }
            ++id;
            formats += fmt::format(R"(<numFmt numFmtId="{}" formatCode="{}"/>)", 163 + id, formatCodeOf(cell.format));
            named += fmt::format(R"(<xf numFmtId="{}"/>)", 163 + id);
            styles += cell.format.isInherited ? fmt::format(R"(<xf xfId="{}"/>)", id)
                                              : fmt::format(R"(<xf numFmtId="{}"/>)", 163 + id);
            rows += fmt::format(R"(<c s="{}"><v>{}</v></c>)", id, *cell.number);
        }
        rows += "</row>";
    }
    return zipped({"xl/workbook.xml", R"(<workbook><sheets><sheet name="Sheet1" r:id="1"/></sheets></workbook>)",
                   "xl/_rels/workbook.xml.rels", R"(<r><Relationship Id="1" Target="a.xml"/></r>)", "xl/styles.xml",
                   fmt::format("<s><numFmts>{}</numFmts><cellStyleXfs>{}</cellStyleXfs><cellXfs>{}</cellXfs></s>",
                               formats, named, styles),
                   "xl/a.xml", "<w><sheetData>" + rows + "</sheetData></w>"});
}

std::string odsOf(const Grid& grid) {
    std::string styles;
    std::string rows;
    int id = 0;
    for (const std::vector<WrittenCell>& row : grid) {
        rows += "<t:table-row>";
        for (const WrittenCell& cell : row) {
            if (cell.number) styles += odsStylesOf(cell.format, ++id);
            rows += cell.number
                        ? fmt::format(R"(<t:table-cell t:style-name="c{}" o:value-type="float" o:value="{}"/>)", id,
                                      *cell.number)
                        : fmt::format(R"(<t:table-cell o:value-type="string"><x:p>{}</x:p></t:table-cell>)", cell.text);
        }
        rows += "</t:table-row>";
    }
    return zipped({"styles.xml", "<o:d><o:styles>" + styles + "</o:styles></o:d>", "content.xml",
                   R"(<o:d><o:body><o:spreadsheet><t:table t:name="Sheet1">)" + rows +
                       "</t:table></o:spreadsheet></o:body></o:d>"});
}

std::string csvOf(const Grid& grid, const WrittenLocale& locale) {
    std::string csv;
    for (const std::vector<WrittenCell>& row : grid) {
        for (const int c : indices(row)) {
            const auto& [text, number, format] = row[c];
            const std::string shown =
                !number ? text
                        : format.before +
                              typedNumber(*number * (format.isPercent ? 100 : 1) / std::pow(1000, format.thousands),
                                          locale) +
                              (format.isPercent ? "%" : "") + format.after;
            csv += (c > 0 ? std::string{locale.separator} : "") +
                   (contains(shown, locale.separator) ? '"' + shown + '"' : shown);
        }
        csv += "\r\n";
    }
    return csv;
}

}  // namespace crudeline::test
