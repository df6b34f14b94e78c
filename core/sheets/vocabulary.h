#pragma once

#include "sheets/header_matching.h"

namespace crudeline {

/// The headers that are recognised for the columns of one shape.
class HeaderVocabulary {
public:
    /// A header that looks like a property adds that property. A producer's assay lists dozens, so with `addsFew` only
    /// yields and the usual properties are added.
    HeaderVocabulary(const TableShape& shape, const Json& caseFile, bool addsFew);
    HeaderVocabulary(const HeaderVocabulary&) = delete;
    HeaderVocabulary& operator=(const HeaderVocabulary&) = delete;

    std::optional<MatchedColumn> match(const std::string& header) const;
    /// Whether the user has chosen to leave this column out.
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

/// Returns the property that a header such as "Max sulfur (wt%)" limits, or an empty string for any other header.
std::string limitedPropertyIn(const std::string& header);

}  // namespace crudeline
