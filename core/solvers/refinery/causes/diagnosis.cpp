#include "solvers/refinery/causes/diagnosis.h"

#include "common/work.h"
#include "refinery/planning/consistency.h"
#include "refinery/replay/replay.h"
#include "solvers/refinery/annealing/annealing.h"
#include "solvers/refinery/causes/wording.h"
#include "solvers/refinery/sequence/transfers.h"

namespace crudeline::refinery {
namespace {

/// The moves that a trial gets in each round of a race.
constexpr std::array rounds{1, 60, 400, 2500};
constexpr int movesToRefine = 500;
constexpr int mostCauses = 3;
constexpr int mostInputs = 6;

/// The case with some inputs relaxed, and the best schedule for it so far.
struct Trial {
    RelaxationSteps steps;
    Schedule schedule;
    double violation = infinity;

    bool works() const { return violation == 0; }
};

class InfeasibilityDiagnosis {
public:
    InfeasibilityDiagnosis(const Json& caseFile, const DiagnosisOptions& options)
        : file_(caseFile),
          plant_(readCase(caseFile)),
          relaxations_(relaxationsIn(caseFile, plant_)),
          options_(options),
          clock_(options.seconds),
          seed_(options.seed) {}

    std::vector<Conflict> run() {
        findFamilies();
        for (const auto refine : {&InfeasibilityDiagnosis::narrow, &InfeasibilityDiagnosis::bisect})
            for (size_t c = 0; c < causes_.size() && c <= mostCauses && goesOn(); ++c) {
                (this->*refine)(causes_[c]);
                report();
            }
        if (options_.mayHaveSchedule) tryWithoutRelaxing();
        return isSolved_ ? std::vector<Conflict>() : conflicts();
    }

private:
    bool goesOn() const { return !clock_.expired() && !isSolved_; }

    /// Anneals the trial until a schedule passes the replay, or the moves or the time run out.
    void advance(Trial& trial, int moves, double seconds) {
        const Json file = relaxed(file_, relaxations_, trial.steps);
        if (!checkConsistency(file).empty()) return;
        const Case plant = readCase(file);
        const ScaledPlant scaled(file);
        const AnnealingResult result =
            anneal(scaled, toSequence(scaled, trial.schedule),
                   {.seconds = std::max(1e-3, seconds),
                    .movesPerLeg = 1.0 * moves / std::max(10, count(trial.schedule)),
                    .temperature = 0.02,
                    .seed = seed_++,
                    .stopsAtFirst = true,
                    .onImprovement = [&](const ScoredSequence& scored) {
                        return replay(plant, toSchedule(scaled, scored.sequence)).verdict.valid();
                    }});
        trial.schedule = toSchedule(scaled, result.best.value_or(result.leastViolating).sequence);
        trial.violation = result.best ? 0 : std::max(1e-9, result.leastViolating.violation);
        if (trial.works()) tighten(trial);
    }

    bool fits(const RelaxationSteps& steps, const Schedule& schedule) const {
        return replay(readCase(relaxed(file_, relaxations_, steps)), schedule).verdict.valid();
    }

    void dropUnused(Trial& trial, std::span<const int> among) const {
        RelaxationSteps without = trial.steps;
        for (const int s : among) without.erase(s);
        if (fits(without, trial.schedule)) {
            trial.steps = std::move(without);
        } else if (among.size() > 1) {
            dropUnused(trial, among.subspan(among.size() / 2));
            dropUnused(trial, among.first(among.size() / 2));
        }
    }

    /// Undoes every relaxation step that the trial's schedule does not need. This uses only the replay.
    void tighten(Trial& trial) {
        dropUnused(trial, relaxationsOf(trial));
        if (trial.steps.empty() && !std::exchange(isSolved_, true)) options_.onSchedule(trial.schedule);
        if (count(trial.steps) > mostInputs) return;
        for (const int s : relaxationsOf(trial))
            for (int fails = 0; trial.steps[s] - fails > 1;) {
                RelaxationSteps less = trial.steps;
                less[s] = (fails + less[s]) / 2;
                if (fits(less, trial.schedule))
                    trial.steps = less;
                else
                    fails = less[s];
            }
    }

    static std::vector<int> relaxationsOf(const Trial& trial) {
        std::vector<int> positions;
        for (const auto& [s, stepIndex] : trial.steps) positions.push_back(s);
        return positions;
    }

    /// Races the trials: each round gives them more moves, starting with the least violated, and skips those for which
    /// it has no time. Returns the trials that work. After the first success, the others get `furtherRounds` more
    /// rounds.
    std::vector<Trial> race(std::vector<Trial>& trials, int furtherRounds, double seconds) {
        const TimeLimit clock(seconds);
        std::vector<Trial> winners;
        for (const int moves : rounds) {
            const TimeLimit round(clock.remaining() / (moves == rounds.back() ? 1 : 2));
            const double share = round.remaining() / std::clamp(count(trials), 1, 3);
            for (Trial& trial : trials) {
                if (!goesOn() || round.expired() || (furtherRounds == 0 && !winners.empty())) break;
                advance(trial, moves, std::min(share, round.remaining()));
                if (trial.works()) winners.push_back(trial);
            }
            std::erase_if(trials, [](const Trial& trial) { return trial.works(); });
            std::ranges::stable_sort(trials, {}, &Trial::violation);
            if (!winners.empty() && (furtherRounds-- == 0 || moves >= movesToRefine / 2)) break;
        }
        return winners;
    }

    /// Fully relaxes one family at a time. If no family is enough, the one that helps most stays relaxed for the next
    /// race.
    void findFamilies() {
        Trial base{{}, options_.nearest};
        if (!relaxations_.empty() && relaxations_.front().family == frozenViolationFamily) {
            base.steps[0] = 1;
            std::vector<Trial> mended{base};
            causes_ = race(mended, 0, clock_.remaining() / 3);
        }
        while (causes_.empty() && goesOn()) {
            std::map<int, Trial> byFamily;
            for (const int s : indices(relaxations_))
                if (!base.steps.contains(s))
                    byFamily.try_emplace(relaxations_[s].family, base).first->second.steps[s] =
                        relaxations_[s].stepCount();
            std::vector<Trial> trials;
            for (auto& [family, trial] : byFamily) trials.push_back(std::move(trial));
            if (trials.empty()) return;
            causes_ = race(trials, 2, clock_.remaining() / 2);
            if (!trials.empty()) base = {trials.front().steps, trials.front().schedule};
        }
        std::ranges::stable_sort(causes_, {}, [&](const Trial& cause) { return familyOf(cause); });
        report();
    }

    int familyOf(const Trial& cause) const {
        return cause.steps.empty() ? 0 : relaxations_[cause.steps.rbegin()->first].family;
    }

    Trial fullyRelaxedTrial(const std::vector<int>& positions, const Schedule& start) const {
        Trial trial{{}, start};
        for (const int s : positions) trial.steps[s] = relaxations_[s].stepCount();
        return trial;
    }

    /// Looks for one of the cause's inputs that is enough alone. If there is none, tries dropping them one by one.
    void narrow(Trial& cause) {
        if (cause.steps.size() < 2) return;
        std::vector<Trial> singles;
        for (const int s : relaxationsOf(cause)) singles.push_back(fullyRelaxedTrial({s}, options_.nearest));
        if (const auto winners = race(singles, 0, clock_.remaining() / 4); !winners.empty()) {
            cause = winners.front();
            return;
        }
        const TimeLimit patience(clock_.remaining() / 3);
        for (auto single = singles.rbegin(); single != singles.rend() && goesOn() && !patience.expired(); ++single) {
            std::vector<int> others = relaxationsOf(cause);
            if (std::erase(others, single->steps.begin()->first) == 0 || others.empty()) continue;
            Trial without = fullyRelaxedTrial(others, cause.schedule);
            advance(without, movesToRefine, patience.remaining() / 2);
            if (without.works()) cause = std::move(without);
        }
    }

    /// Finds the least change to each input by bisection, to within half a percent.
    void bisect(Trial& cause) {
        if (count(cause.steps) > mostInputs) return;
        const TimeLimit patience(clock_.remaining() / (&cause == &causes_.back() ? 1 : 2));
        for (const int s : relaxationsOf(cause))
            for (int fails = 0; goesOn() && !patience.expired() && cause.steps.contains(s) &&
                                cause.steps[s] - fails > std::max(1, cause.steps[s] / 200);) {
                Trial less{cause.steps, cause.schedule};
                const int stepIndex = less.steps[s] = (fails + cause.steps[s]) / 2;
                advance(less, movesToRefine, patience.remaining() / 3);
                if (less.works())
                    cause = std::move(less);
                else
                    fails = stepIndex;
            }
    }

    /// A schedule that needs little relaxation may be a good start for finding one that needs none.
    void tryWithoutRelaxing() {
        std::vector<Trial> trials;
        trials.reserve(causes_.size());
        for (const Trial& cause : causes_) trials.push_back({{}, cause.schedule});
        race(trials, 0, clock_.remaining());
    }

    /// The causes with the fewest inputs.
    std::vector<Conflict> conflicts() const {
        size_t fewest = mostInputs;
        for (const Trial& cause : causes_) fewest = std::min(fewest, cause.steps.size());
        std::vector<Conflict> found;
        for (const Trial& cause : causes_) {
            if (cause.steps.size() > fewest || count(found) == mostCauses) continue;
            const Relaxation& first = relaxations_[cause.steps.begin()->first];
            const CauseInWords words = causeInWords(plant_, relaxations_, cause.steps, options_.symptoms);
            const Conflict conflict{first.id,
                                    words.fact,
                                    first.key,
                                    tidyNumber(first.valueAt(cause.steps.begin()->second) - first.stated),
                                    patchBetween(file_, relaxed(file_, relaxations_, cause.steps)),
                                    toJson(cause.schedule),
                                    words.suggestion};
            if (std::ranges::count(found, conflict.message, &Conflict::message) == 0) found.push_back(conflict);
        }
        return found;
    }

    void report() const {
        if (!isSolved_) options_.onCauses(conflicts());
    }

    const Json& file_;
    const Case plant_;
    const std::vector<Relaxation> relaxations_;
    const DiagnosisOptions& options_;
    TimeLimit clock_;
    int seed_;
    std::vector<Trial> causes_;
    bool isSolved_ = false;
};

}  // namespace

std::vector<Conflict> diagnose(const Json& caseFile, const DiagnosisOptions& options) {
    return InfeasibilityDiagnosis(caseFile, options).run();
}

}  // namespace crudeline::refinery
