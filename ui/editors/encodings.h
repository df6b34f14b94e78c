#pragma once

#include <QComboBox>

#include "common/problems.h"

/// The choice of an encoding, for files that are not Unicode.
namespace crudeline::ui {

/// Whether these notes, from reading a file, say that its encoding had to be guessed.
bool guessedEncoding(const Notes& notes);

/// Each entry's data is its code page. The first is empty, for that of the user's language.
void listEncodings(QComboBox& box);

/// Nothing where the user cancels.
std::optional<std::string> askForEncoding(QWidget* parent, const QString& file);

}  // namespace crudeline::ui
