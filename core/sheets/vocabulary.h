#pragma once

#include "sheets/header_matching.h"

namespace crudeline {

/// What the headers of one shape may say.
class Vocabulary {
public:
    /// A header that seems to be a property adds one. A producer's assay has dozens, so with `addsFew` only yields and
    /// the usual ones do.
    Vocabulary(const TableShape& shape, const Json& caseFile, bool addsFew);
    Vocabulary(const Vocabulary&) = delete;
    Vocabulary& operator=(const Vocabulary&) = delete;

    std::optional<MatchedColumn> match(const std::string& header) const;
    /// Whether the user has said to leave it out.
    bool isRefused(const std::string& header) const;

private:
    const std::string* saidOf(const std::string& name) const;
    const ShapeColumn* named(const std::string& name) const;
    std::optional<MatchedColumn> matchName(const std::string& header) const;
    std::optional<MatchedColumn> matchWords(const std::string& header) const;
    std::optional<MatchedColumn> newProperty(const std::string& header, bool isWanted) const;

    std::vector<ShapeColumn> columns_;
    const Attribute* assay_;
    bool addsFew_;
    bool hasProperties_;
    std::map<std::string, const ShapeColumn*> keys_;
    std::map<std::string, const ShapeColumn*> ids_;
    std::multimap<std::string, const ShapeColumn*> synonyms_;
    std::map<std::string, std::string> usersNames_;
};

/// What a header such as "Max sulfur (wt%)" limits, if that seems to be a property. Empty for any other.
std::string limitedPropertyIn(const std::string& header);

}  // namespace crudeline
