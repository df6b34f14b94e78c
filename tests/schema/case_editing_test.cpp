#include "schema/case_editing.h"

#include "field/schema.h"
#include "refinery/schema.h"
#include "schema/network_layout.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

TEST(CaseEditing, RenamingUpdatesEveryReference) {
    Json file = example("satellites-18");
    storeLayout(file, automaticLayout(file, field::schema()));
    setAttribute(file, field::schema(), {"reservoirs", 1}, "id", "Alfa");
    setAttribute(file, field::schema(), {"wells", 2}, "id", "井一");
    EXPECT_EQ(problemsOf(file), "");
    EXPECT_EQ(file["uncertainties"][0]["known_by_drilling"][0], "井一");
    EXPECT_EQ(file["uncertainties"][0]["outcomes"][2]["changes"][1]["of"][0], "Alfa");
    EXPECT_TRUE(file["layout"].contains("Alfa"));
    EXPECT_THROW(setAttribute(file, field::schema(), {"wells", 0}, "id", "P1"), InputError);
}

TEST(CaseEditing, ACrudeAndATankMayShareAName) {
    Json file = example("lee1-margin");
    setAttribute(file, refinery::schema(), {"tanks", 0}, "id", "A");
    setAttribute(file, refinery::schema(), {"crudes", 0}, "id", "Brent");
    EXPECT_EQ(problemsOf(file), "");
    EXPECT_EQ(file["pipes"][0]["to"], "A");
    EXPECT_EQ(file["tanks"][0]["initial"], (Json{{"Brent", 250}}));
}

TEST(CaseEditing, RemovingANodeTakesItsPipes) {
    Json file = example("lee1-margin");
    removeItems(file, refinery::schema(), {{"tanks", 2}, {"pipes", 2}, {"berths", 0}});
    EXPECT_EQ(file["pipes"].size(), 5);
    EXPECT_EQ(problemsOf(file), "");
}

TEST(CaseEditing, PastedNodesGetFreeNamesAndKeepTheirPipes) {
    Json file = example("lee1-margin");
    pasteItems(file, refinery::schema(), copyItems(file, {{"vessels", 0}, {"tanks", 0}}));
    EXPECT_EQ(problemsOf(file), "");
    EXPECT_EQ(file["pipes"].back()["from"], "V3");
    EXPECT_EQ(file["pipes"].back()["to"], "ST3");
}

TEST(NetworkLayout, FlowsToTheRightAndCoversNoNode) {
    for (const char* name : {"coastal-30", "basin-100"}) {
        const Study study(example(name), name);
        const Layout layout = automaticLayout(study.file(), study.schema());
        for (const Link& link : linksOf(study.file(), study.schema()))
            EXPECT_LT(layout.at(link.from).x, layout.at(link.to).x);
        for (const auto& [id, position] : layout) {
            Layout others = layout;
            others.erase(id);
            EXPECT_EQ(freePlace(others, position).y, position.y) << id;
        }
    }
}

}  // namespace
}  // namespace crudeline::test
