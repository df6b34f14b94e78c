#pragma once

#include <algorithm>
#include <iterator>
#include <utility>

namespace crudeline {

/// The integers from `first` up to but not including `last`, for range-based loops.
class Span {
public:
    struct Iterator {
        int value;
        int operator*() const { return value; }
        void operator++() { ++value; }
        bool operator==(const Iterator&) const = default;
    };

    Span(int first, int last) : first_(first), last_(std::max(first, last)) {}
    Iterator begin() const { return {first_}; }
    Iterator end() const { return {last_}; }

private:
    int first_;
    int last_;
};

template <class Container>
int count(const Container& items) {
    return static_cast<int>(std::size(items));
}

inline Span upTo(int last) {
    return {0, last};
}

template <class Container>
Span indices(const Container& items) {
    return {0, count(items)};
}

template <class Container, class Value>
bool contains(const Container& items, const Value& value) {
    return std::find(std::begin(items), std::end(items), value) != std::end(items);
}

/// A container from its end to its start, for range-based loops. clang 14 cannot compile `std::views::reverse`.
template <class Container>
struct Backwards {
    const Container& items;

    explicit Backwards(const Container& of) : items(of) {}
    auto begin() const { return items.rbegin(); }
    auto end() const { return items.rend(); }
};

/// The position of the item with this `id`, or -1.
template <class Container, class Text>
int indexOfId(const Container& items, const Text& id) {
    for (const int i : indices(items))
        if (items[i].id == id) return i;
    return -1;
}

}  // namespace crudeline
