#pragma once

#include "sheets/files/sheet.h"

/// Sheets that the trade lays out in ways of its own, brought into the form of a plain table. Each function gives
/// nothing for a sheet that is not of its kind.
namespace crudeline {

/// A producer's assay of one crude, as a form or with a column for each cut. It becomes one row, with the whole crude's
/// properties and each cut's yield.
std::optional<Sheet> assayAsTable(const Sheet& sheet);

/// A forecast with a column for each well and fluid, or one that has a sheet for each well. It gets a row for each well
/// and time.
std::optional<Sheet> forecastAsTable(const Sheet& sheet, const Json& caseFile);

/// The same sheets, with one table for the forecasts that each have the sheet of one well, since a reservoir's curve
/// follows from them all.
std::vector<Sheet> withSheetsOfWellsJoined(const std::vector<Sheet>& sheets, const Json& caseFile);

}  // namespace crudeline
