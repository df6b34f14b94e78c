#include "optim/dual_number.h"

namespace crudeline::optim {

Term* DualNumberPool::reserve(int most) {
    constexpr size_t blockSize = 8192;
    for (; block_ < blocks_.size() && used_ + most > blocks_[block_].size(); ++block_) used_ = 0;
    if (block_ == blocks_.size()) blocks_.emplace_back(std::max<size_t>(blockSize, most));
    return blocks_[block_].data() + used_;
}

DualNumber DualNumber::variable(DualNumberPool& pool, int index, double value) {
    Term* term = pool.reserve(1);
    *term = {index, 1};
    pool.keep(1);
    DualNumber result(value);
    result.terms_ = term;
    result.pool_ = &pool;
    result.size_ = 1;
    return result;
}

DualNumber DualNumber::merge(double value, const DualNumber& a, double timesA, const DualNumber& b, double timesB) {
    Term* const first = a.pool_->reserve(a.size_ + b.size_);
    Term* next = first;
    const Term* x = a.terms_;
    const Term* y = b.terms_;
    const Term* const xEnd = x + a.size_;
    const Term* const yEnd = y + b.size_;
    while (x != xEnd && y != yEnd) {
        if (x->var < y->var) {
            *next++ = {x->var, timesA * x->factor};
            ++x;
        } else if (y->var < x->var) {
            *next++ = {y->var, timesB * y->factor};
            ++y;
        } else {
            if (const double sum = timesA * x->factor + timesB * y->factor; sum != 0) *next++ = {x->var, sum};
            ++x;
            ++y;
        }
    }
    for (; x != xEnd; ++x) *next++ = {x->var, timesA * x->factor};
    for (; y != yEnd; ++y) *next++ = {y->var, timesB * y->factor};
    DualNumber result(value);
    result.terms_ = first;
    result.pool_ = a.pool_;
    result.size_ = static_cast<int>(next - first);
    a.pool_->keep(result.size_);
    return result;
}

}  // namespace crudeline::optim
