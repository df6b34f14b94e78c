#pragma once

#include "charts/time_plot.h"

namespace crudeline::ui {

/// A value at each of a profile's times. NaN leaves a gap.
struct Curve {
    QString name;
    QColor colour;
    bool isLimit = false;
    std::vector<double> values = {};
};

/// Quantities over time. A time that stands twice makes a step.
struct Profile {
    QString title = {};
    QString axisLabel = {};
    Range span{0, 1};
    bool fromZero = true;
    bool wholeNumbers = false;  ///< The axis counts periods.
    std::vector<double> times = {};
    std::vector<Curve> stack = {};  ///< Areas, each on top of those before it.
    std::vector<Curve> lines = {};
    std::string itemId = {};
    DateLabels dates = {};
    bool marksPoints = false;
    std::vector<Range> faults = {};  ///< The times at which it breaks a rule.

    /// Adds a level line, unless the limit is open.
    void addLimit(const QString& name, double value);
};

class ProfileChart : public TimePlot {
    Q_OBJECT

public:
    ProfileChart();
    void setProfile(Profile profile);
    const Profile& profile() const { return profile_; }

signals:
    void clicked();

protected:
    QString tipAt(QPoint position) const override;
    void clickedAt(QPoint /*position*/) override { emit clicked(); }
    void changeEvent(QEvent* event) override;

private:
    Profile profile_;
};

}  // namespace crudeline::ui
