#include "solvers/refinery/window_campaign.h"

#include "solvers/refinery/annealing/tuning.h"
#include "solvers/refinery/merging.h"

namespace crudeline::refinery {

WindowCampaign::WindowCampaign(search::Search& search, Json start, double temperature)
    : search_(search),
      random_(search.settings().seed),
      temperature_(temperature),
      trunk_{std::move(start), search.best() - search.changePrice()} {
    const int transfers = count(member(trunk_.plan, "transfers"));
    const int windows =
        std::max(std::min(search.cores(), transfers / tuning::fewestInWindow), transfers / tuning::inWindow);
    for (int w = windows; w > 0 && windows > 1; --w) windows_.push_back({{(w - 1.0) / windows, 1.0 * w / windows}, 4});
    windows_.push_back({{0, 1}, 0.5});
}

bool WindowCampaign::suits(const Json& plan) {
    return count(member(plan, "transfers")) >= tuning::fewestForWindows;
}

/// Each is tried once first, from the end backwards. Where all run, one runs twice.
WindowCampaign::Window& WindowCampaign::chooseWindow() {
    double highest = 1e-9;
    for (Window& window : windows_) {
        if (window.gainRate == infinity && !window.isRunning) return window;
        if (window.gainRate < infinity) highest = std::max(highest, window.gainRate);
    }
    std::vector<double> bids;
    for (const Window& window : windows_)
        bids.push_back(window.isRunning ? -random_.fraction()
                                        : (window.gainRate + 0.05 * highest) * std::exp(random_.between(0, 2)));
    return windows_[std::ranges::max_element(bids) - bids.begin()];
}

/// Its edges differ from run to run.
Range WindowCampaign::timeOf(const Window& window) {
    std::vector<double> times;
    for (const Transfer& transfer : readSchedule(trunk_.plan)) times.push_back((transfer.start + transfer.end) / 2);
    std::ranges::sort(times);
    const auto near = [&](double share) {
        share += window.shares.width() * random_.between(-0.3, 0.3);
        return times[std::clamp(static_cast<int>(share * count(times)), 0, count(times) - 1)];
    };
    return {window.shares.low > 0 ? near(window.shares.low) : -infinity,
            window.shares.high < 1 ? near(window.shares.high) : infinity};
}

void WindowCampaign::startNext(double seconds) {
    if (!branches_.empty()) {
        const Branch branch = std::move(branches_.front());
        branches_.pop_front();
        const WindowTask task{toJson(withChangesOf(readSchedule(trunk_.plan), branch.base, branch.changed)),
                              branch.time, 0.1 * temperature_, 1};
        return search_.start(task, seconds, [this, base = trunk_, time = branch.time](const auto& answer) {
            absorb(base, time, answer);
        });
    }
    Window& window = chooseWindow();
    window.isRunning = true;
    const WindowTask task{trunk_.plan, timeOf(window), temperature_ * 0.4 * std::exp(random_.between(-1, 1)),
                          window.movesPerLeg};
    search_.start(task, std::min(seconds, search_.settings().timeLimit / 4),
                  [this, &window, base = trunk_, time = task.window, started = search_.elapsed()](const auto& answer) {
                      const double rate = absorb(base, time, answer) / (search_.elapsed() - started);
                      window.gainRate = window.gainRate < infinity ? std::lerp(window.gainRate, rate, 0.8) : rate;
                      window.movesPerLeg = std::min(1.5 * window.movesPerLeg, 200.0);
                      window.isRunning = false;
                  });
}

double WindowCampaign::absorb(const Version& base, Range time, const std::optional<AnnealingTask::Answer>& answer) {
    crashesInARow_ = answer ? 0 : crashesInARow_ + 1;
    if (!answer || answer->violation > 0 || answer->objective <= base.objective + 1e-6 * std::abs(base.objective))
        return 0;
    // Merging is not worth its time where the trunk has gained far less meanwhile, or the changes are everywhere.
    const double gain = answer->objective - base.objective;
    const double trunksGain = trunk_.objective - base.objective;
    if (gain > (time.limits() ? 5 : 1) * trunksGain)
        trunk_ = {answer->plan, answer->objective};
    else if (time.limits() && gain > 1e-4 * std::abs(base.objective))
        branches_.push_back({readSchedule(base.plan), readSchedule(answer->plan), time});
    return gain;
}

}  // namespace crudeline::refinery
