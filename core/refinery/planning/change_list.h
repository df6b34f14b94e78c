#pragma once

#include "common/table.h"
#include "refinery/changes.h"

/// The changes to the issued schedule, as users and programs read them.
namespace crudeline::refinery {

/// "S1 → C1a, 3 Jan 06:00: starts 2 h later, carries 20 kbbl less".
std::string describe(const Case& plant, const Change& change);

/// Whether the transfer has moved by less than a quarter of an hour, and its volume has changed by less than 1%.
bool isSlight(const Case& plant, const Change& change);
/// Returns the change that added or altered this transfer. Returns null if there is none, or only a slight one.
const Change* noticeableChangeTo(const Case& plant, const std::vector<Change>& changes, const Transfer& transfer);

Json toJson(const Case& plant, const std::vector<Change>& changes);

Table changeTable(const Case& plant, const std::vector<Change>& changes);

}  // namespace crudeline::refinery
