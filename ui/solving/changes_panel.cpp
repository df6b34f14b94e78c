#include "solving/changes_panel.h"

#include <QPushButton>

#include "schema/record.h"
#include "style/text.h"
#include "style/theme.h"
#include "style/widgets.h"

namespace crudeline::ui {
namespace {

constexpr int notches = 10;

}  // namespace

ChangesPanel::ChangesPanel(Document& document) : document_(document) {
    named(changes_, "changes", tr("Changes to the issued plan"))->setUniformItemSizes(true);
    named(closeness_, "stayClose", tr("Stay close, from earn most to change least"))->setRange(0, notches);
    closeness_->setPageStep(1);
    closeness_->setTickPosition(QSlider::TicksBelow);
    closeness_->setTracking(false);
    closeness_->setToolTip(tr("How dearly the next solve counts each change. The sooner it falls, the dearer it is."));
    auto* withdraw = named(new QPushButton(tr("Forget what was issued")), "forgetIssued", tr("Forget what was issued"));
    auto* controls = new QVBoxLayout;
    controls->setContentsMargins(10, 6, 10, 6);
    controls->setSpacing(2);
    controls->addLayout(rowOf({plainLabel(tr("Earn most")), nullptr, plainLabel(tr("Change least"))}));
    controls->addWidget(closeness_);
    controls->addStretch();
    controls->addWidget(withdraw);
    auto* columns = new QHBoxLayout(this);
    columns->setContentsMargins(0, 0, 0, 0);
    columns->addWidget(changes_, 3);
    columns->addLayout(controls, 1);

    connect(closeness_, &QSlider::valueChanged, this, [this](int notch) {
        document_.edit(tr("Stay close"),
                       [&](Json& caseFile) { caseFile["solver"]["stay_close"] = jsonNumber(1.0 * notch / notches); });
    });
    connect(withdraw, &QPushButton::clicked, this, [this] {
        document_.edit(tr("Forget what was issued"), [](Json& caseFile) { caseFile.erase(issuedKey); });
    });
    for (const auto signal : {&Document::changed, &Document::planChanged})
        connect(&document, signal, this, &ChangesPanel::refresh);
}

void ChangesPanel::refresh() {
    const QSignalBlocker quiet(closeness_);
    const Record solver(member(document_.json(), "solver"), findAttribute(document_.schema().top, "solver")->parts);
    closeness_->setValue(static_cast<int>(std::lround(notches * std::clamp(solver.number("stay_close"), 0.0, 1.0))));
    changes_->clear();
    const auto& played = document_.solution().played;
    for (const auto& [sentence, isSlight] : played ? played->changes() : std::vector<ChangeInWords>()) {
        auto* row = new QListWidgetItem(qs(sentence), changes_);
        if (isSlight) row->setForeground(colours::faintInk());
    }
    emit counted(member(document_.json(), issuedKey).empty() ? -1 : changes_->count());
    if (changes_->count() == 0)
        (new QListWidgetItem(tr("No change to the issued %1.").arg(qs(document_.kind().planFormat().noun)), changes_))
            ->setFlags(Qt::NoItemFlags);
}

}  // namespace crudeline::ui
