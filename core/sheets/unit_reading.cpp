#include <fmt/format.h>

#include "common/decline.h"
#include "common/quality_units.h"
#include "common/text.h"
#include "sheets/cell_reading.h"

namespace crudeline {
namespace {

/// Whether the unit has no multiple, such as "bbl" or "$". A number format that shows thousands relies on the header to
/// say so; under such a unit the header does not, so the stored number is used.
bool countsOnes(const std::string& unit) {
    const std::string first = unit.substr(0, unit.find('/'));
    return isBareCurrency(first) || unitSize("volume", first).value_or(unitSize("mass", first).value_or(infinity)) <= 1;
}

/// Interprets an amount with only a currency sign, which spreadsheets also put on thousands, millions and prices.
double moneyWithSignAlone(const Quantity& money, const std::string& pattern, const Units& units) {
    const double factor = conversionFactor(money.unit, "money", units);
    if (factor == 1 || money.amount == 0) return money.amount;
    for (const char* per : {"/bbl", "/m3", "/t", "/Mscf"})
        if (std::abs(possibleFactor(money.unit + per, pattern, units).value_or(0) - 1) < 1e-9) return money.amount;
    if ((pattern == "money" || pattern == "money/time") && std::abs(money.amount * factor) >= 1)
        return money.amount * factor;
    throw InputError(fmt::format("it shows {} alone, but the case counts it in {}: write the unit that is meant",
                                 money.unit, units.label(pattern)));
}

/// The part before the first slash, and the rest with that slash.
std::pair<std::string, std::string> numeratorAndRest(const std::string& unit) {
    const std::string label = contains(unit, '/') ? unit : spelledOut(unit);
    const size_t slash = std::min(label.find('/'), label.size());
    return {trimmed(label.substr(0, slash)), label.substr(slash)};
}

/// Converts a quantity to the case's unit for one attribute, and asks the user if the unit is ambiguous.
class Conversion {
public:
    Conversion(const Attribute& attribute, const CellReader& reader)
        : attribute_(attribute), reader_(reader), units_(reader.units) {}

    double of(const Quantity& quantity, double scale, const std::string& ofHeader) const {
        const std::string own = units_.label(attribute_.unit);
        const Qualifiers cell = reader_.understood(quantity.unit, own);
        // "LT" means long tons for a volume, and local time otherwise.
        const Qualifiers header =
            reader_.understood(ofHeader == "LT" && attribute_.unit == "volume" ? "long tons" : ofHeader, own);
        for (const Qualifiers& said : {cell, header}) requireFitting(said);
        const std::string headerUnit = withClearMultiple(header.unit, 1, units_.tradeLabel(attribute_.unit));
        const std::string cellUnit =
            withClearMultiple(cell.unit, scale, headerUnit.empty() ? units_.tradeLabel(attribute_.unit) : headerUnit);
        const std::string unit = orUnitOfDayRate(unitThatCounts(cellUnit, headerUnit));
        const double amount = quantity.amount * cell.factor * header.factor * (countsOnes(unit) ? scale : 1);
        if (headerUnit.empty() && isBareCurrency(cellUnit) && attribute_.unit.starts_with("money"))
            return moneyWithSignAlone({amount, unit}, attribute_.unit, units_);
        const DeclineBasis basis = std::max(cell.decline, header.decline);
        return basis != DeclineBasis::Nominal && isDecline() ? nominalDecline({amount, unit}, basis)
                                                             : converted({amount, unit});
    }

private:
    bool isDecline() const { return attribute_.unit == "1/time" && !attribute_.compounds; }

    void requireFitting(const Qualifiers& said) const {
        if (said.isNominal && attribute_.isReal() && reader_.hasInflation)
            reader_.answers.choose(reader_.subject,
                                   "it is marked as nominal, but a case with inflation takes money of time 0 and a "
                                   "real discount rate. Deflate it, or leave the inflation out",
                                   {{"real", "Take it as real"}});
        else if (said.isNominal && attribute_.isReal())
            reader_.note("a nominal figure is taken as it stands, so give the case no inflation.");
        if (said.isInRealTerms && !reader_.hasInflation)
            reader_.note("money in real terms is taken as it stands, so state all money and the discount rate alike.");
        if (said.celsius && !isAtOwnTemperature(said, "SG"))
            reader_.answers.choose(
                reader_.subject,
                fmt::format("it is stated at {:.3g} °C, and not at the standard temperature", *said.celsius),
                {{"any temperature", "Take it as it stands"}});
        if (said.decline != DeclineBasis::Nominal && attribute_.unit != "1/time")
            reader_.answers.choose(reader_.subject,
                                   "it is called effective, but is neither a decline nor a rate of interest",
                                   {{"ignore effective", "That word changes nothing"}});
    }

    /// A column that is headed only "Day rate" is hardly in the case's money for each year.
    std::string orUnitOfDayRate(const std::string& unit) const {
        const std::string currency = multipleAndBase(units_.money).second;
        if (!unit.empty() || attribute_.unit != "money/time" || currency.empty() ||
            reader_.subject.ends_with(attribute_.key) || !simplified(reader_.subject).ends_with("dayrate"))
            return unit;
        Answers::Options options;
        for (const std::string& likely : {"k" + currency + "/day", currency + "/day", units_.label(attribute_.unit)})
            options.push_back({likely, "It is in " + likely});
        return reader_.answers.choose(reader_.subject, "the day rate has no unit", options);
    }

    /// Completes a bare multiple, as in 45M, with the base of the `usual` unit. An M that may mean a thousand or a
    /// million is resolved to k or MM.
    std::string withClearMultiple(const std::string& unit, double scale, const std::string& usual) const {
        const bool isMoney = attribute_.unit.starts_with("money");
        if (unit.empty() ||
            (scale == 1 && unit == units_.label(attribute_.unit) && !(isMoney && reader_.writesMillionsAsMm)))
            return unit;
        if (!isMoney && !attribute_.unit.starts_with("volume") && !attribute_.unit.starts_with("gas")) return unit;
        auto [numerator, rest] = numeratorAndRest(unit);
        auto [multiple, base] = multipleAndBase(numerator);
        // For a volume, m means metres and b means barrels, so they are not multiples.
        if (isMultiple(numerator) && (isMoney || scale != 1 || !contains(std::array{"m", "mm", "b", "B"}, numerator)) &&
            !usual.empty()) {
            multiple = numerator;
            base = multipleAndBase(numeratorAndRest(usual).first).second;
            if (rest.empty()) rest = numeratorAndRest(usual).second;
        } else if (lowered(multiple) != "m") {
            return unit;
        }
        const bool caseWritesMm = lowered(multipleAndBase(units_.money).first) == "mm";
        const bool isClear =
            scale == 1 &&
            (isMoney ? !caseWritesMm && !reader_.writesMillionsAsMm
                     : unitSize(attribute_.unit.starts_with("gas") ? "gas" : "volume", multiple + base).has_value());
        if (lowered(multiple) == "m" && scale == 1e6) multiple = "MM";
        if (lowered(multiple) == "m" && !isClear)
            multiple = reader_.answers.choose(
                reader_.subject,
                fmt::format("in {}, M stands for a thousand to some and a million to others, so write k or MM", unit),
                {{"thousands", "M is a thousand"}, {"millions", "M is a million"}});
        return multiple + " " + base + rest;
    }

    /// Chooses between the cell's unit and the header's. A header such as "% p.a." or "k$" says more than a cell's % or
    /// currency sign.
    static std::string unitThatCounts(const std::string& ofCell, const std::string& ofHeader) {
        if (ofCell.empty() || (ofCell == "%" && contains(ofHeader, '%'))) return ofHeader;
        const std::string header = spelledOut(ofHeader);
        if (ofCell == "%" && header.starts_with("1/")) return "%" + header.substr(1);
        const bool isMoney = measures(ofCell, "money") && contains(header, '/');
        if (isMoney && (header.starts_with("1/") || !isBareCurrency(ofCell)))
            return ofCell + header.substr(header.find('/'));
        return isBareCurrency(ofCell) && moneyRatio(ofCell, header.substr(0, header.find('/'))) ? ofHeader : ofCell;
    }

    /// Converts an effective decline to a nominal one. An effective decline is the fraction of its rate that a well
    /// loses in the first year, or in the time that its unit names.
    double nominalDecline(const Quantity& effective, DeclineBasis basis) const {
        const auto [share, per] = numeratorAndRest(effective.unit);
        const double lost =
            share.empty() ? effective.amount : fractionInAUnitOfTime(effective.amount, share, units_, false);
        if (lost >= 1) throw InputError("an effective decline must be below 100%: write it as 35% or 0.35");
        // The tail of a curve is exponential, whatever its b factor.
        if (attribute_.key == "terminal_decline") basis = DeclineBasis::Tangent;
        const double nominal = nominalOfEffective(lost, basis == DeclineBasis::Secant ? reader_.arpsExponent : 0);
        reader_.note(fmt::format("the effective decline was turned into a nominal one, as a {}.",
                                 basis == DeclineBasis::Secant ? "secant with the well's b factor" : "tangent"));
        return per.empty() ? nominal : fractionInAUnitOfTime(nominal, "1" + per, units_, false);
    }

    /// Returns the factor that converts between mass and volume by the crude's density. Returns nullopt if the units do
    /// not differ in that way.
    std::optional<double> factorByDensity(const std::string& unit) const {
        if (attribute_.unit != "volume" || !reader_.specificGravity) return std::nullopt;
        const bool isMass = unitSize("mass", unit).has_value();
        const std::optional<double> from = unitSize(isMass ? "mass" : "volume", unit);
        const std::optional<double> to = unitSize(isMass ? "volume" : "mass", units_.volume);
        if (!from || !to) return std::nullopt;
        reader_.note(fmt::format("{} was converted to {} by each crude's density.", unit, units_.volume));
        return *from / *to * (isMass ? 1 / *reader_.specificGravity : *reader_.specificGravity);
    }

    /// Returns the factor that converts a price per unit of energy to a price per volume of gas, by the heating value.
    std::optional<double> factorByHeatingValue(const std::string& unit) const {
        const auto [currency, per] = numeratorAndRest(unit);
        const std::optional<double> energy =
            attribute_.unit == "money/gas" && !per.empty() ? unitSize("energy", per.substr(1)) : std::nullopt;
        if (!energy) return std::nullopt;
        const double factor = conversionFactor(currency + "/MMscf", attribute_.unit, units_);
        const double btuInACubicFoot = reader_.answers.number(
            "heating value", fmt::format("a price in {} needs the heating value of the gas", unit),
            {{"1030", "1,030 Btu/scf, as of dry sales gas"}, {"1200", "1,200 Btu/scf, as of rich associated gas"}},
            "Another, in Btu/scf");
        if (btuInACubicFoot < 300 || btuInACubicFoot > 3000)
            throw InputError("a heating value lies between 300 and 3,000 Btu/scf",
                             {{"In Btu/scf", "--answer", "heating value=", "NUMBER"}});
        reader_.note(fmt::format("{} was converted at {} Btu/scf.", unit, btuInACubicFoot));
        return factor * btuInACubicFoot / *energy;
    }

    double withoutUnit(const Quantity& quantity) const {
        const std::vector<std::string> sides = split(quantity.unit, "/");
        if (sides.size() == 2 && folded(sides[0]) == folded(sides[1]) && attribute_.type != ValueType::Count)
            return quantity.amount;
        const std::optional<double> share = convertedQuality(quantity.amount, quantity.unit, "fraction");
        if (share && attribute_.type != ValueType::Count &&
            (attribute_.allowed.high <= 1 || measureOf(quantity.unit) == Measure::Share))
            return *share;
        throw InputError(fmt::format("it is in {}, but {} has no unit", quantity.unit, attribute_.key));
    }

    double converted(const Quantity& quantity) const {
        const auto& [amount, unit] = quantity;
        if (unit.empty()) return amount;
        if (attribute_.hasDerivedUnit)
            throw InputError(
                fmt::format("it is in {}, but {} takes a bare number, in the case's own units", unit, attribute_.key));
        if (const auto share = attribute_.shareNames.empty() || unit == "v/v"
                                   ? std::nullopt
                                   : convertedQuality(amount, unit, "fraction")) {
            if (*share >= 1)
                throw InputError(
                    fmt::format("a {} must be below 100%: write it as 75% or 0.75", attribute_.shareNames.front()));
            return *share / (1 - *share);
        }
        if (attribute_.unit == "1/time") return fractionInAUnitOfTime(amount, unit, units_, attribute_.compounds);
        if (const std::optional<double> factor = factorByDensity(unit)) return amount * *factor;
        if (const std::optional<double> factor = factorByHeatingValue(unit)) return amount * *factor;
        if (!attribute_.unit.empty()) return amount * conversionFactor(unit, attribute_.unit, units_);
        if (attribute_.key.ends_with("periods") && reader_.periodLength && unitSize("time", unit))
            return amount * conversionFactor(unit, "time", units_) / *reader_.periodLength;
        return withoutUnit(quantity);
    }

    const Attribute& attribute_;
    const CellReader& reader_;
    const Units& units_;
};

}  // namespace

double inOwnUnit(const Quantity& quantity, double scale, const std::string& ofHeader, const Attribute& attribute,
                 const CellReader& reader) {
    return Conversion(attribute, reader).of(quantity, scale, ofHeader);
}

}  // namespace crudeline
