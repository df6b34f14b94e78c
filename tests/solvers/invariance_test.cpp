#include <fmt/format.h>

#include <random>

#include "schema/case_editing.h"
#include "schema/case_values.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

/// Other names, and every list but the uncertainties, which apply in their order, in another order.
Json renamedAndReordered(Json caseFile, int seed) {
    const CaseSchema& schema = schemaOf(caseFile, "case");
    std::mt19937 engine(seed);
    for (const ItemKind& kind : schema.lists) {
        for (const int i : upTo(kind.idPrefix.empty() ? 0 : count(member(caseFile, kind.list))))
            setAttribute(caseFile, schema, {kind.list, i}, "id", "=№ " + std::to_string(engine()));
        if (kind.list != "uncertainties" && caseFile.contains(kind.list))
            std::shuffle(caseFile[kind.list].begin(), caseFile[kind.list].end(), engine);
    }
    return caseFile;
}

/// Volumes in units a thousand times smaller, by the unit that each attribute states.
Json inSmallerVolumes(Json caseFile) {
    for (const CaseValue& value : valuesOf(caseFile, schemaOf(caseFile, "case"))) {
        const size_t at = value.attribute->unit.find("volume");
        if (at == std::string::npos) continue;
        for (Json& number : caseFile[value.place]) number = number.get<double>() * (at == 0 ? 1000 : 0.001);
    }
    return caseFile;
}

TEST(Invariance, RenamingReorderingAndRescalingChangeNoFieldsOptimum) {
    for (const int seed : upTo(10)) {
        const Result plain = solve(randomField(seed));
        const Result other = solve(inSmallerVolumes(renamedAndReordered(randomField(seed), seed)));
        ASSERT_EQ(plain.status, Status::Optimal) << seed;
        ASSERT_EQ(other.status, Status::Optimal) << seed;
        EXPECT_NEAR(other.objective(), plain.objective(), 2e-4 * std::abs(plain.objective()) + 1e-6) << seed;
    }
}

TEST(Invariance, NorTheOptimumOfLeeProblemOne) {
    for (const int seed : upTo(4))
        EXPECT_NEAR(
            solveUntil(inSmallerVolumes(renamedAndReordered(example("lee1-margin"), seed)), 7974.99).objective(), 7975,
            0.01)
            << seed;
}

/// A CDU takes two crudes at once, and earns most on the heavy one.
Json blendingPlant(const char* blendsBy, double light, double heavy, const Json& limits) {
    return textbook(Json::parse(fmt::format(R"({{"kind": "refinery", "name": "Blend", "horizon": 1,
        "properties": [{{"id": "q", "blends_by": "{}"}}],
        "crudes": [{{"id": "L", "specific_gravity": 0.8, "properties": {{"q": {}}}}}, {{"id": "H", "margin": 1, "specific_gravity": 1, "properties": {{"q": {}}}}}],
        "tanks": [{{"id": "TL", "capacity": 100, "initial": {{"L": 100}}}}, {{"id": "TH", "capacity": 100, "initial": {{"H": 100}}}}],
        "cdus": [{{"id": "U", "rate": [100, 100], "max_tanks": 2, "limits": {{"q": {}}}}}],
        "pipes": [{{"from": "TL", "to": "U", "rate": [0, 100]}}, {{"from": "TH", "to": "U", "rate": [0, 100]}}]}})",
                                            blendsBy, light, heavy, limits.dump())));
}

TEST(Blending, ByVolumeByMassAndAsAnApiGravityEachGiveTheirOwnOptimum) {
    // An API gravity of 30 is a specific gravity of 141.5/161.5, and those of the crudes are 141.5/176.5 and 1.
    const double heavyAtApi30 = 100 * (141.5 / 161.5 - 141.5 / 176.5) / (1 - 141.5 / 176.5);
    for (const auto& [plant, best] : {std::pair(blendingPlant("volume", 0, 2, {nullptr, 1}), 50.0),
                                      std::pair(blendingPlant("mass", 0, 2, {nullptr, 1}), 100 * 0.8 / 1.8),
                                      std::pair(blendingPlant("api_gravity", 45, 10, {30, nullptr}), heavyAtApi30)})
        for (const Json& settings : {Json::object(), Json{{"events", 1}}}) {
            const Result result = solve(plant, settings);
            EXPECT_EQ(result.status, Status::Optimal);
            EXPECT_NEAR(result.objective(), best, 0.01);
        }
    // A crude without a density takes the mean of the others.
    EXPECT_NEAR(
        solve(changed(blendingPlant("mass", 0, 2, {0, 1}), {{"/crudes/0/specific_gravity", nullptr}})).objective(), 50,
        0.01);
}

}  // namespace
}  // namespace crudeline::test
