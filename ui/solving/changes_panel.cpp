#include "solving/changes_panel.h"

#include <QHeaderView>
#include <QPushButton>

#include "schema/record.h"
#include "style/text.h"
#include "style/theme.h"
#include "style/widgets.h"
#include "style/wrapping_tree.h"

namespace crudeline::ui {
namespace {

constexpr int notches = 10;

}  // namespace

ChangesPanel::ChangesPanel(Document& document) : document_(document) {
    named(changes_, "changes", tr("Changes to the issued plan"));
    wrapRows(*changes_, 4);
    changes_->header()->setSectionResizeMode(QHeaderView::Stretch);
    changes_->header()->setStretchLastSection(false);
    changes_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    changes_->setHeaderLabels({tr("What changed"), tr("Why")});
    changes_->setRootIsDecorated(false);
    changes_->setAlternatingRowColors(true);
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
    columns->addWidget(changes_, 1);
    columns->addLayout(controls);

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
    const auto& evaluated = document_.solution().evaluated;
    std::vector<ChangeInWords> changes = evaluated ? evaluated->changes() : std::vector<ChangeInWords>();
    std::stable_partition(changes.begin(), changes.end(), std::not_fn(&ChangeInWords::isSlight));
    for (const auto& [sentence, isSlight, reason] : changes) {
        auto* row = new QTreeWidgetItem(changes_, {qs(sentence), qs(reason)});
        for (const int column : {0, 1}) {
            row->setToolTip(column, plainTip(row->text(column)));
            if (isSlight) row->setForeground(column, colours::faintInk());
        }
    }
    emit counted(member(document_.json(), issuedKey).empty() ? -1 : count(changes));
    if (changes.empty())
        (new QTreeWidgetItem(changes_, {tr("No change to the issued %1.").arg(qs(document_.kind().planFormat().noun))}))
            ->setFlags(Qt::NoItemFlags);
    changes_->setColumnHidden(
        1, std::ranges::all_of(changes, [](const ChangeInWords& change) { return change.reason.empty(); }));
}

}  // namespace crudeline::ui
