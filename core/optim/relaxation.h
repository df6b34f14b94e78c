#pragma once

#include "optim/model.h"

namespace crudeline::optim {

/// A variable of a relaxation that stands for a product.
struct LiftedProduct {
    int first;
    int second;
    int auxiliary;
};

/// A linear relaxation of a bilinear model. The original variables come first, in their order.
struct Relaxation {
    Model model;
    std::vector<LiftedProduct> products;
};

inline constexpr std::string_view envelopeFamily = "envelope";

/// The McCormick envelope of a product whose factors lie in these ranges. No body has a constant.
std::vector<Constraint> envelope(const LiftedProduct& product, Range first, Range second);

/// Replaces each product by a variable inside its McCormick envelope.
Relaxation relax(const Model& model);

}  // namespace crudeline::optim
