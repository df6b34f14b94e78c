#include "support/tables.h"

#include <gmock/gmock.h>

#include "sheets/files/csv.h"
#include "study/importing.h"

namespace crudeline::test {

Json entered(const Json& into, const std::string& table, const ImportOptions& options) {
    Notes notes;
    return withImportedTables(into, {parseCsv(table, "t.csv")}, options, notes);
}

void expectEach(const Json& into, const Changes& changes, std::initializer_list<const char*> tables) {
    for (const char* table : tables) try {
            EXPECT_EQ(nlohmann::json::diff(changed(into, changes), entered(into, table)).dump(), "[]") << table;
        } catch (const InputError& error) {
            ADD_FAILURE() << table << "\n" << error.what();
        }
}

void expectRefusal(const Json& into, const char* table, const char* message) {
    EXPECT_THAT([&] { entered(into, table); }, testing::ThrowsMessage<InputError>(testing::HasSubstr(message)))
        << table;
}

}  // namespace crudeline::test
