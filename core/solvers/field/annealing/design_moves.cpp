#include "solvers/field/annealing/design_moves.h"

#include <array>

#include "solvers/field/annealing/tuning.h"

namespace crudeline::field {
namespace {

namespace chance = tuning::chance;

class DesignMoves {
public:
    DesignMoves(const Case& field, Design& design, const FieldState& played, Random& random)
        : field_(field), design_(design), played_(played), random_(random) {}

    void change() {
        using Move = void (DesignMoves::*)();
        static constexpr std::array<std::pair<Move, int>, 10> moves{{{&DesignMoves::retimeWell, 26},
                                                                     {&DesignMoves::dropWell, 7},
                                                                     {&DesignMoves::swapWells, 14},
                                                                     {&DesignMoves::rerouteWell, 6},
                                                                     {&DesignMoves::shiftPlatform, 12},
                                                                     {&DesignMoves::openOrDropPlatform, 8},
                                                                     {&DesignMoves::swapPlatforms, 5},
                                                                     {&DesignMoves::rehost, 6},
                                                                     {&DesignMoves::resize, 13},
                                                                     {&DesignMoves::reschedule, 3}}};
        (this->*random_.pickByShare(moves))();
    }

    void restoreKept() const {
        const auto pipeFor = [&](const Lock& lock, const Wish& wish, const std::vector<int>& outlets) {
            if (outlets.empty()) return -1;
            return field_.pipeTo(outlets, lock.at.value_or(-1))
                .value_or(wish.isSet() ? wish.pipe : choosePipe(outlets));
        };
        for (const int w : indices(field_.wells))
            if (const Well& well = field_.wells[w]; well.lock.isKept) {
                const int pipe = pipeFor(well.lock, design_.well(w), well.outlets);
                if (design_.well(w) != Wish{well.window.first, pipe} ||
                    !design_.platform(field_.pipes[pipe].to).isSet())
                    drill(w, well.window.first, pipe);
            }
        for (const int n : indices(field_.platforms)) {
            const Platform& platform = field_.platforms[n];
            if (!platform.lock.isKept) continue;
            Wish& wish = design_.platform(n);
            wish = {platform.window.first, pipeFor(platform.lock, wish, platform.outlets),
                    wish.isSet() && !platform.lock.capacity ? wish.ceiling : platform.maxCapacity, wish.closes};
            if (wish.pipe >= 0) require(field_.pipes[wish.pipe].to, unlimited, wish.period, true);
        }
    }

private:
    int anyWell() const { return random_.below(count(field_.wells)); }
    int anyPlatform() const { return random_.below(count(field_.platforms)); }
    int step() const { return random_.chance(0.5) ? 1 : -1; }
    /// Early periods more often, since that is where most of the money is made.
    int anyPeriod() const { return static_cast<int>(field_.periods * random_.fraction() * random_.fraction()); }
    bool stands(int n) const { return field_.platforms[n].existingCapacity.has_value(); }

    /// The wells of a well platform, or the well platforms of a production platform.
    template <class Function>
    void forEachFeeder(int n, const Function& function) const {
        for (const int p : field_.platforms[n].inlets) {
            const Pipe& pipe = field_.pipes[p];
            Wish& wish = pipe.fromWell ? design_.well(pipe.from) : design_.platform(pipe.from);
            if (wish.isSet() && wish.pipe == p) function(wish, pipe);
        }
    }

    bool isInUse(int n) const {
        bool used = stands(n);
        forEachFeeder(
            n, [&](const Wish& /*wish*/, const Pipe& pipe) { used = used || pipe.fromWell || isInUse(pipe.from); });
        return used;
    }

    /// Mostly a pipe to a platform that is there anyway.
    int choosePipe(const std::vector<int>& outlets) const {
        int pipe = random_.pick(outlets);
        for (int tries = 0; tries < 2 && !isInUse(field_.pipes[pipe].to); ++tries) pipe = random_.pick(outlets);
        return pipe;
    }

    /// Has the platform usable in `needed` and ordered by `latest`. One that nothing uses yet comes just in time.
    void require(int n, int needed, int latest, bool wasInUse) const {
        const Platform& platform = field_.platforms[n];
        if (stands(n)) return;
        Wish& wish = design_.platform(n);
        const int period =
            std::max(platform.window.first, std::min({needed - platform.leadPeriods, latest, platform.window.last}));
        if (!wish.isSet() || !wasInUse)
            wish = {period, platform.isProduction ? -1 : choosePipe(platform.outlets), platform.maxCapacity};
        wish.period = std::min(wish.period, period);
    }

    void drill(int w, int period, int pipe) const {
        if (field_.wells[w].drilledFrom) return;
        const int n = field_.pipes[pipe].to;
        design_.well(w) = {};
        const bool platformInUse = isInUse(n);
        if (period < 0 || period >= field_.periods) return;
        require(n, period, period,
                platformInUse || (design_.platform(n).isSet() && random_.chance(chance::keepPlatformOrder)));
        if (!stands(n)) {
            const int host = field_.pipes[design_.platform(n).pipe].to;
            require(host, period, design_.platform(n).period, isInUse(host) || random_.chance(chance::keepHostOrder));
        }
        design_.well(w) = {period, pipe};
    }

    /// Orders a platform no earlier than its first feeder needs it.
    void alignToFeeders(int n) const {
        int first = unlimited;
        forEachFeeder(n, [&](const Wish& feeder, const Pipe& pipe) {
            if (pipe.fromWell || isInUse(pipe.from))
                first = std::min(first, feeder.period - (pipe.fromWell ? field_.platforms[n].leadPeriods : 0));
        });
        if (first != unlimited && design_.platform(n).isSet())
            design_.platform(n).period = std::max(design_.platform(n).period, first);
    }

    void retimeWell() {
        const int w = anyWell();
        const Wish old = design_.well(w);
        const int pipe = old.isSet() ? old.pipe : choosePipe(field_.wells[w].outlets);
        const Wish& platform = design_.platform(field_.pipes[pipe].to);
        int period = anyPeriod();
        if (old.isSet() && random_.chance(chance::retimeByOne))
            period = old.period + step();
        else if (platform.isSet() && random_.chance(chance::retimeAfterPlatform))
            period = platform.period + random_.below(4);
        drill(w, period, pipe);
        if (random_.chance(chance::alignAfterRetiming)) alignToFeeders(field_.pipes[pipe].to);
    }

    void dropWell() {
        const Wish old = std::exchange(design_.well(anyWell()), {});
        if (old.isSet() && random_.chance(chance::alignAfterDropping)) alignToFeeders(field_.pipes[old.pipe].to);
    }

    void swapWells() {
        const int a = anyWell();
        const Well& well = field_.wells[a];
        int b = anyWell();
        if (random_.chance(chance::swapInReservoir))
            b = random_.pick(field_.reservoirs[well.reservoir].wells);
        else if (random_.chance(chance::swapOnPlatform))
            b = field_.pipes[random_.pick(field_.platforms[field_.pipes[random_.pick(well.outlets)].to].inlets)].from;
        const Wish first = design_.well(a);
        const Wish second = design_.well(b);
        const auto take = [&](int w, const Wish& own, const Wish& other) {
            const auto same =
                other.isSet() ? field_.pipeTo(field_.wells[w].outlets, field_.pipes[other.pipe].to) : std::nullopt;
            drill(w, other.period,
                  same && (!own.isSet() || random_.chance(chance::swapPlatformToo)) ? *same
                  : own.isSet()                                                     ? own.pipe
                                : choosePipe(field_.wells[w].outlets));
        };
        take(a, first, second);
        take(b, second, first);
    }

    void rerouteWell() {
        const int w = anyWell();
        drill(w, design_.well(w).period, random_.pick(field_.wells[w].outlets));
    }

    void shift(int n, int by, bool withFeeders) const {
        Wish& wish = design_.platform(n);
        if (!wish.isSet() || wish.period + by < 0) return;
        wish.period = std::min(wish.period + by, field_.periods - 1);
        if (wish.pipe >= 0) require(field_.pipes[wish.pipe].to, unlimited, wish.period, true);
        if (!withFeeders) return;
        forEachFeeder(n, [&](Wish& feeder, const Pipe& pipe) {
            pipe.fromWell ? drill(pipe.from, std::max(0, feeder.period + by), feeder.pipe) : shift(pipe.from, by, true);
        });
    }

    void shiftPlatform() { shift(anyPlatform(), step(), random_.chance(chance::shiftWithFeeders)); }

    void open(int n, int period, double share) const {
        for (const int p : field_.platforms[n].inlets) {
            const Pipe& pipe = field_.pipes[p];
            if (pipe.fromWell && random_.chance(design_.well(pipe.from).isSet() ? chance::takeDrilledWell : share))
                drill(pipe.from, period + (random_.chance(chance::drillAPeriodLater) ? 1 : 0), p);
        }
    }

    /// Its wells go to another platform where they can.
    void drop(int n) const {
        forEachFeeder(n, [&](Wish& feeder, const Pipe& pipe) {
            if (!pipe.fromWell) return;
            const int other = random_.pick(field_.wells[pipe.from].outlets);
            drill(pipe.from, other != feeder.pipe && isInUse(field_.pipes[other].to) ? feeder.period : unlimited,
                  other);
        });
        design_.platform(n).period = unlimited;
    }

    void openOrDropPlatform() {
        const int n = anyPlatform();
        if (field_.platforms[n].isProduction) return;
        if (isInUse(n) && random_.chance(chance::dropPlatformInUse)) return drop(n);
        open(n, anyPeriod(), random_.between(tuning::wellsOpened.low, tuning::wellsOpened.high));
    }

    /// Two well platforms trade their places in time.
    void swapPlatforms() {
        const int a = anyPlatform();
        const int b = anyPlatform();
        if (a == b || field_.platforms[a].isProduction || field_.platforms[b].isProduction || stands(a) || stands(b) ||
            !isInUse(a))
            return;
        const int period = design_.platform(a).period;
        if (isInUse(b)) {
            const int by = design_.platform(b).period - period;
            shift(a, by, true);
            return shift(b, -by, true);
        }
        open(b, period + field_.platforms[b].leadPeriods,
             random_.between(tuning::wellsOpened.low, tuning::wellsOpened.high));
        drop(a);
    }

    /// One well platform, or all of its host's, go to another host.
    void rehost() {
        const int n = anyPlatform();
        if (field_.platforms[n].isProduction || !design_.platform(n).isSet()) return;
        const int old = field_.pipes[design_.platform(n).pipe].to;
        const int host = field_.pipes[random_.pick(field_.platforms[n].outlets)].to;
        if (host == old) return;
        const bool all = random_.chance(chance::rehostAll);
        bool hostInUse = isInUse(host);
        forEachFeeder(old, [&](Wish& feeder, const Pipe& pipe) {
            const auto trunk = field_.pipeTo(field_.platforms[pipe.from].outlets, host);
            if (!trunk || (pipe.from != n && !all)) return;
            int firstWell = unlimited;
            forEachFeeder(pipe.from, [&](const Wish& well, const Pipe& /*pipe*/) {
                firstWell = std::min(firstWell, well.period);
            });
            require(host, firstWell, feeder.period, std::exchange(hostInUse, true));
            feeder.pipe = *trunk;
        });
    }

    void resize() {
        const int n = anyPlatform();
        const Platform& platform = field_.platforms[n];
        Wish& wish = design_.platform(n);
        if (platform.hasClosingCosts() && random_.chance(chance::changeClosing)) {
            const int closes = random_.chance(chance::closeOneStepAway) ? std::min(wish.closes, field_.periods) + step()
                                                                        : random_.below(field_.periods + 1);
            wish.closes = closes < field_.periods ? std::max(0, closes) : unlimited;
            forEachFeeder(n, [&](Wish& feeder, const Pipe& pipe) {
                if (!pipe.fromWell && field_.platforms[pipe.from].hasClosingCosts())
                    feeder.closes = std::min(feeder.closes, wish.closes);
            });
        } else if (wish.isSet()) {
            const double present = played_.platforms[n].peak > 0 && random_.chance(chance::resizeFromPeak)
                                       ? played_.platforms[n].peak
                                       : wish.ceiling;
            const double factor = std::exp(step() * tuning::resizeSpread * random_.fraction() * random_.fraction());
            wish.ceiling = random_.chance(chance::resizeToLargest) ? platform.maxCapacity
                                                                   : std::min(platform.maxCapacity, present * factor);
        }
    }

    /// Everything from some period on comes one period sooner or later.
    void reschedule() {
        const int from = anyPeriod();
        const int by = step();
        for (Wish& wish : design_.wishes)
            if (wish.isSet() && wish.period >= from)
                wish.period = wish.period + by < field_.periods ? std::max(0, wish.period + by) : unlimited;
    }

    const Case& field_;
    Design& design_;
    const FieldState& played_;
    Random& random_;
};

}  // namespace

void restoreKept(const Case& field, Design& design, const FieldState& played, Random& random) {
    DesignMoves(field, design, played, random).restoreKept();
}

void changeDesign(const Case& field, Design& design, const FieldState& played, Random& random) {
    DesignMoves(field, design, played, random).change();
}

}  // namespace crudeline::field
