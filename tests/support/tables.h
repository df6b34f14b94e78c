#pragma once

#include "sheets/answers.h"
#include "support/cases.h"

namespace crudeline::test {

/// The case with one CSV table entered.
Json entered(const Json& into, const std::string& table, const ImportOptions& options = {});

/// Each table makes these changes, and no others.
void expectEach(const Json& into, const Changes& changes, std::initializer_list<const char*> tables);

void expectRefusal(const Json& into, const char* table, const char* message);

}  // namespace crudeline::test
