#pragma once

#include "optim/model.h"

namespace crudeline::optim {

/// Keeps the rows of a model's envelopes up to date with the model's present bounds.
class EnvelopeRows {
public:
    /// Appends the envelopes' rows to the model. They may have zero coefficients and infinite limits.
    explicit EnvelopeRows(Model& model);

    void rewrite();

    /// Alternates between propagating bounds and rewriting the envelopes. Returns false if the model is infeasible.
    bool narrow(int rounds);

    /// For each variable, estimates the objective that `point` gains from slack in the envelopes that depend on that
    /// variable. The estimate fixes the envelopes' arguments at `point`, and weights each row's violation by its dual.
    Values envelopeSlackValues(const Values& point, const Values& duals);

private:
    Model& model_;
    std::vector<int> firstRows_;  ///< The first row of each envelope, and then the end of the last envelope.
};

}  // namespace crudeline::optim
