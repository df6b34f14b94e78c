// Measures what each step of the dissertation's algorithm gains: the bound on the event model, and what it costs.

#include <fmt/format.h>

#include <iostream>

#include "common/stopwatch.h"
#include "optim/contraction.h"
#include "optim/lagrangean.h"
#include "optim/linear_program.h"
#include "optim/outer_approximation.h"
#include "optim/presolve.h"
#include "optim/relaxation.h"
#include "solvers/refinery/events/event_model.h"
#include "study/study.h"

namespace {

using namespace crudeline;

constexpr double secondsForAStep = 5;

void measureSteps(const std::filesystem::path& path, int events) {
    const Study study = Study::open(path);
    const refinery::ScaledPlant plant(study.file());
    optim::Model model = refinery::buildEventModel(plant, {.events = events}).model;
    const optim::OuterApproximationOptions plain{
        .seconds = 4 * secondsForAStep, .contraction = false, .lagrangeanCuts = false};
    const optim::OuterApproximationResult solved = optim::solveByOuterApproximation(model, plain);

    Stopwatch clock;
    fmt::print("| {}, {} events ", path.stem().string(), events);
    const auto report = [&](const optim::Model& linear) {
        optim::LinearProgram lp(linear);
        const double bound = lp.solve() == optim::LpStatus::Optimal ? lp.objective() : notANumber;
        fmt::print("| {:.1f} ({:.1f} s) ", bound * plant.moneyUnit, std::exchange(clock, Stopwatch()).elapsed());
    };
    report(optim::relax(refinery::buildEventModel(plant, {.events = events, .strengtheningCuts = false}).model).model);
    report(optim::relax(model).model);
    optim::propagateBounds(model);
    report(optim::relax(model).model);
    optim::contractBounds(model, model.productVariables(), solved.objective, secondsForAStep);
    optim::Model relaxed = optim::relax(model).model;
    report(relaxed);
    for (const optim::Constraint& cut : optim::deriveLagrangeanCuts(relaxed, solved.objective, 3, secondsForAStep).cuts)
        relaxed.add("cut", cut);
    report(relaxed);
    fmt::print("| {:.1f} | {} |\n", solved.bound * plant.moneyUnit,
               solved.values ? fmt::format("{:.1f}", solved.objective * plant.moneyUnit) : "none");
}

}  // namespace

int main(int argc, char** argv) {
    try {
        const std::filesystem::path examples = argc > 1 ? argv[1] : "resources/examples";
        fmt::print(
            "\n| steps | McCormick | + cuts | + inspection | + contraction | + Lagrangean cuts | MILP and integer cuts "
            "| NLP |\n");
        fmt::print("|---|---|---|---|---|---|---|---|\n");
        for (const char* name : {"lee1-margin", "li01", "dissertation-refinery"})
            measureSteps(examples / (std::string(name) + ".json"), 3);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
