#pragma once

#include <optional>

#include "common/json.h"
#include "common/problems.h"
#include "schema/attributes.h"

/// Edits that keep the references of a case file in step. They need the file to be well formed, not complete.
namespace crudeline {

/// The item, or null where it does not exist.
const Json& itemAt(const Json& caseFile, const ItemRef& item);

std::optional<ItemRef> findNode(const Json& caseFile, const CaseSchema& schema, const std::string& id);

/// The node with this id, or else any other item that has it, or else the case itself.
ItemRef findItem(const Json& caseFile, const CaseSchema& schema, const std::string& id);

/// The ids in these lists, in order.
std::vector<std::string> idsIn(const Json& caseFile, const std::vector<std::string>& lists);

/// Adds an item that has a free id and no numbers.
ItemRef addBlankItem(Json& caseFile, const CaseSchema& schema, const std::string& list);
/// The same with the starting values of its list.
ItemRef addItem(Json& caseFile, const CaseSchema& schema, const std::string& list);

/// Sets one attribute; null removes it, and `noLimitWords` lift a limit. A new id is carried into every reference.
/// Throws InputError if it is taken.
void setAttribute(Json& caseFile, const CaseSchema& schema, const ItemRef& item, const std::string& key,
                  const Json& value);

/// Removes the items, their pipes and locks, and their entries in other items.
void removeItems(Json& caseFile, const CaseSchema& schema, std::vector<ItemRef> items);

/// Why these two nodes cannot be joined, or nothing where they can.
std::optional<std::string> linkRefusal(const Json& caseFile, const CaseSchema& schema, const ItemRef& from,
                                       const ItemRef& to);

/// Joins two nodes. Returns the pipe, or the node that holds the link.
ItemRef linkNodes(Json& caseFile, const CaseSchema& schema, const ItemRef& from, const ItemRef& to);

/// Takes back a link that is no pipe.
void unlinkNodes(Json& caseFile, const CaseSchema& schema, const ItemRef& from, const ItemRef& to);

/// The items, the pipes between them and their positions, in the form of a partial case.
Json copyItems(const Json& caseFile, const std::vector<ItemRef>& items);

/// Adds what copyItems gave, under free ids. Returns the new items.
std::vector<ItemRef> pasteItems(Json& caseFile, const CaseSchema& schema, Json copied);

/// Fits each series of `before` periods to the case's new number of periods. A series goes on at its last value, and is
/// cut only where that loses no number.
void fitSeries(Json& caseFile, const CaseSchema& schema, int before, Notes& notes);

}  // namespace crudeline
