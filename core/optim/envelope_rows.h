#pragma once

#include "optim/model.h"

namespace crudeline::optim {

/// Keeps a model's envelopes among its rows, as they are for its present bounds.
class EnvelopeRows {
public:
    /// Appends the rows. They may have factors of 0, and no limit.
    explicit EnvelopeRows(Model& model);

    void rewrite();

    /// Narrows the bounds by the rows, and the rows by the bounds, in turn. False where nothing is left.
    bool narrow(int rounds);

    /// By variable: about what a point earns from the room in the envelopes that it is an argument of. That is by how
    /// much the point would break their rows if the arguments were fixed at it, at the rows' prices.
    Values slackWorth(const Values& point, const Values& duals);

private:
    Model& model_;
    std::vector<int> firstRows_;  ///< By envelope, and the end of the last.
};

}  // namespace crudeline::optim
