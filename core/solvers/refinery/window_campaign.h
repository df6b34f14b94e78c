#pragma once

#include <deque>

#include "common/random.h"
#include "solvers/refinery/tasks.h"
#include "solvers/search/search.h"

namespace crudeline::refinery {

/// Improves a long schedule in windows of time, one on each core. A window starts from the trunk as it then is. Where
/// the trunk has moved on by its end, its changes are carried over and timed anew, so the gains of all cores add up.
///
/// Most gains lie in a few places, such as the end, where it is settled which crude is left. So a window is taken the
/// more often, the more it has gained of late. One of them is the whole horizon.
class WindowCampaign {
public:
    /// `start` is valid.
    WindowCampaign(search::Search& search, Json start, double temperature);

    /// Whether a schedule is so long that windows gain more than runs over all of it.
    static bool suits(const Json& plan);

    void startNext(double seconds);
    bool keepsCrashing() const { return crashesInARow_ > 5; }

private:
    struct Version {  // NOLINT(bugprone-exception-escape): moving a Json does not throw.
        Json plan;
        double objective;
    };

    struct Window {
        Range shares;  ///< Of the transfers, in the order of time.
        double movesPerLeg;
        double gainRate = infinity;
        bool isRunning = false;
    };

    /// What a window has found beside the trunk.
    struct Branch {
        Schedule base, changed;
        Range time;
    };

    Window& chooseWindow();
    Range timeOf(const Window& window);
    /// Returns the gain.
    double absorb(const Version& base, Range time, const std::optional<AnnealingTask::Answer>& answer);

    search::Search& search_;
    Random random_;
    double temperature_;
    Version trunk_;
    std::vector<Window> windows_;
    std::deque<Branch> branches_;
    int crashesInARow_ = 0;
};

}  // namespace crudeline::refinery
