#pragma once

#include <set>

#include "common/json.h"
#include "schema/attributes.h"

/// The rules of a case by their keys, such as "horizon", "tanks.capacity" or "vessels.parcels.volume". Each method
/// lists those that it knows, so that a rule that it was never taught cannot pass unnoticed.
namespace crudeline {

using RuleKeys = std::set<std::string>;

/// From groups such as "tanks: capacity min_level; cdus: rate; : horizon".
RuleKeys ruleKeys(std::string_view groups);

RuleKeys allRuleKeys(const CaseSchema& schema);

/// Those to which the case gives a value other than their default, and the limits that bind by default, such as a
/// shortest run. Needs a well-formed case.
RuleKeys statedRuleKeys(const Json& caseFile, const CaseSchema& schema);

/// Those that the case states and that are not known, as a list for a sentence. Empty where there are none.
std::string unknownRules(const Json& caseFile, const CaseSchema& schema, const RuleKeys& known);

}  // namespace crudeline
