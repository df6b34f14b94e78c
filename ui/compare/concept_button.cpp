#include "compare/concept_button.h"

#include "kind/kind_view.h"
#include "run/supervisor.h"
#include "style/text.h"
#include "style/widgets.h"

namespace crudeline::ui {
namespace {

/// Warm-starts a concept from the current plan if that plan is valid for it, so that the concept cannot come out worse.
Study startingFrom(const Study& study, const Json* plan) {
    try {
        if (plan != nullptr && study.evaluate(*plan)->verdict().valid())
            return {withMember(study.file(), "result", *plan), "the concept"};
    } catch (const InputError&) {
        return study;
    }
    return study;
}

}  // namespace

ConceptButton::ConceptButton(Document& document) : document_(document) {
    setObjectName("solveConcepts");
    setToolTip(
        tr("Solve once with each production platform alone, each within the time limit. The results are saved, "
           "and the report compares them."));
    connect(this, &QPushButton::clicked, this, [this] { isRunning() ? void(thread_.request_stop()) : start(); });
    connect(&document, &Document::changed, this, &ConceptButton::showIdle);

    QMetaObject::invokeMethod(this, &ConceptButton::showIdle, Qt::QueuedConnection);
}

void ConceptButton::showIdle() {
    if (isRunning()) return;
    setText(tr("Solve each concept"));
    setVisible(!viewOf(document_.kind()).conceptsOf(document_.json()).empty());
}

void ConceptButton::start() {
    std::vector<std::pair<std::string, std::shared_ptr<const Study>>> studies;
    try {
        for (Concept& one : viewOf(document_.kind()).conceptsOf(document_.json()))
            studies.emplace_back(one.name, std::make_shared<const Study>(std::move(one.file), one.name));
    } catch (const InputError& error) {
        return document_.refuse(error.what());
    }
    QStringList taken;
    for (const auto& [name, study] : studies)
        if (std::ranges::count(document_.savedResults(), name, &NamedSolution::name) > 0) taken << qs(name);
    if (!taken.empty() && ask(this, QMessageBox::Question, text(),
                              tr("Replace the saved results %1? This cannot be undone.").arg(taken.join(", ")),
                              QMessageBox::Yes | QMessageBox::Cancel, QMessageBox::Cancel) != QMessageBox::Yes)
        return;
    const std::shared_ptr<const Json> present = document_.planFitsCase() ? document_.solution().result.plan : nullptr;
    thread_ = std::jthread([this, studies, present](const std::stop_token& stop) {
        for (const int i : indices(studies)) {
            if (stop.stop_requested()) break;
            QMetaObject::invokeMethod(
                this, [this, text = tr("Stop: solving %1 of %2").arg(i + 1).arg(studies.size())] { setText(text); });
            const auto& [name, study] = studies[i];
            const Result result = supervise(startingFrom(*study, present.get()), {}, stop);
            if (!result.plan || stop.stop_requested()) continue;
            QMetaObject::invokeMethod(
                this, [this, savedResult = NamedSolution{name, {study, result, study->evaluate(*result.plan)}}] {
                    document_.saveResult(savedResult);
                });
        }
        QMetaObject::invokeMethod(this, [this] {
            thread_.join();
            showIdle();
        });
    });
}

}  // namespace crudeline::ui
