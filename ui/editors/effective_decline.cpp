#include "editors/effective_decline.h"

#include "common/decline.h"

namespace crudeline::ui {
namespace {

constexpr const char* effectiveKey = "effective_decline";

Json effectiveDeclineOf(const Json& curve) {
    const double effective =
        effectiveOfNominal(numberAt(curve, "decline").value_or(notANumber), numberAt(curve, "b").value_or(0));
    return std::isfinite(effective) ? tidyNumber(effective) : Json();
}

Json withEffectiveDecline(const Json& curve, const ValueChange& change) {
    const Json old = effectiveDeclineOf(curve);
    const Json effective = change(old);
    if (!effective.is_number() || effective == old) return curve;
    if (effective >= 1) throw InputError("An effective decline must be below 100%: type it as 35% or 0.35.");
    return withMember(curve, "decline", tidyNumber(nominalOfEffective(effective, numberAt(curve, "b").value_or(0))));
}

}  // namespace

EffectiveDeclineForm::EffectiveDeclineForm(Document& document, const ValueEditor::Commit& commit)
    : AttributeForm(document,
                    {Attribute{effectiveKey, "Effective decline", ValueType::Number, "",
                               "The share of its rate that the well loses in its first unit of time: the secant "
                               "effective decline. An edit of it changes the nominal decline."}
                         .fraction()},
                    [commit](const std::string& /*key*/, const ValueChange& change) {
                        commit([&](const Json& curve) { return withEffectiveDecline(curve, change); });
                    }) {}

bool EffectiveDeclineForm::suits(const Attribute& group) {
    return findAttribute(group.parts, "decline") != nullptr;
}

void EffectiveDeclineForm::displayOf(const ShownValues& typeCurves) {
    ShownValues shown;
    for (const Json& curve : typeCurves.each)
        shown.each.push_back(withMember(Json::object(), effectiveKey, effectiveDeclineOf(curve)));
    display(shown);
}

}  // namespace crudeline::ui
