#include "optim/envelope_rows.h"

#include "common/work.h"
#include "optim/presolve.h"

namespace crudeline::optim {
namespace {

using Summands = std::initializer_list<Envelope::Summand>;

}  // namespace

EnvelopeRows::EnvelopeRows(Model& model) : model_(model), firstRows_{count(model.rows)} {
    for (const Envelope& envelope : model.envelopes) {
        envelope.write(model, [&](Summands summands, double limit) {
            Row& row = model.rows.emplace_back(Row{{"envelope", count(firstRows_) - 1}, {}, {-infinity, limit}, -1});
            for (const auto& [factor, variable] : summands) row.body.terms.push_back({variable.index, factor});
        });
        firstRows_.push_back(count(model.rows));
    }
}

void EnvelopeRows::rewrite() {
    countWork(WorkItem::EnvelopeRow, firstRows_.back() - firstRows_.front());
    int next = firstRows_.front();
    const Envelope::AtMost overwrite = [&](Summands summands, double limit) {
        Row& row = model_.rows[next++];
        row.range.high = limit;
        auto term = row.body.terms.begin();
        for (const Envelope::Summand& summand : summands) (term++)->factor = summand.factor;
    };
    for (const Envelope& envelope : model_.envelopes) envelope.write(model_, overwrite);
}

bool EnvelopeRows::narrow(int rounds) {
    rewrite();
    if (model_.envelopes.empty()) return propagateBounds(model_, rounds);
    for (; rounds > 0; --rounds) {
        if (!propagateBounds(model_, 1)) return false;
        rewrite();
    }
    return true;
}

Values EnvelopeRows::envelopeSlackValues(const Values& point, const Values& duals) {
    Values worth(point.size());
    int row = 0;
    double total = 0;
    const Envelope::AtMost measure = [&](Summands summands, double limit) {
        double excess = -limit;
        for (const auto& [factor, variable] : summands) excess += factor * point[variable.index];
        total += std::max(0.0, excess) * duals[row++];
    };
    std::vector<Range> saved;
    for (const int e : indices(model_.envelopes)) {
        const Envelope& envelope = model_.envelopes[e];
        row = firstRows_[e];
        if (std::none_of(duals.begin() + row, duals.begin() + firstRows_[e + 1], [](double y) { return y > 0; }))
            continue;
        saved.clear();
        for (const Var argument : envelope.arguments) {
            const Range bounds = saved.emplace_back(model_.boundsOf(argument));
            if (!model_.variables[argument.index].isInteger())
                model_.fix(argument, std::clamp(point[argument.index], bounds.low, bounds.high));
        }
        total = 0;
        envelope.write(model_, measure);
        for (int i = count(saved) - 1; i >= 0; --i) {
            model_.variables[envelope.arguments[i].index].bounds = saved[i];
            worth[envelope.arguments[i].index] += total;
        }
    }
    return worth;
}

}  // namespace crudeline::optim
