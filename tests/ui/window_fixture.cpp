#include "ui/window_fixture.h"

#include <QApplication>
#include <QDialog>
#include <QToolBar>
#include <QToolButton>

#include "charts/gantt_chart.h"
#include "study/settings.h"

namespace crudeline::test {

Window::Window() {
    window.show();
    EXPECT_TRUE(QTest::qWaitForWindowActive(&window));
}

void Window::command(const QString& name) {
    // No test may depend on the machine's speed, so every solve counts work.
    if (QString(name) == "solve" && !Settings::of(document().json()).work)
        document().setValue({ItemRef{}}, "solver", withMember(member(document().json(), "solver"), "work", 120));
    auto* action = window.findChild<QAction*>(name);
    ASSERT_TRUE(action != nullptr && action->isEnabled()) << name.toStdString();
    QWidget* button = nullptr;
    for (const QToolBar* bar : window.findChildren<QToolBar*>())
        if (button == nullptr) button = bar->widgetForAction(action);
    button != nullptr && button->isVisible() ? QTest::mouseClick(button, Qt::LeftButton) : action->trigger();
    QApplication::setActiveWindow(&window);
}

void Window::command(const QString& name, const std::string& path) {
    // No test may depend on the machine's speed, so every solve counts work.
    if (QString(name) == "solve" && !Settings::of(document().json()).work)
        document().setValue({ItemRef{}}, "solver", withMember(member(document().json(), "solver"), "work", 120));
    answerNextDialogWithPath(path);
    command(name);
}

void Window::click(const QString& button, int n) {
    QTest::mouseClick(&find<QAbstractButton>(button, n), Qt::LeftButton);
}

void Window::type(const QString& field, const QString& text, int n) {
    auto& line = find<QLineEdit>(field, n);
    line.setFocus();
    line.selectAll();
    QTest::keyClick(&line, Qt::Key_Backspace);
    QTest::keyClicks(&line, text);
    QTest::keyClick(&line, Qt::Key_Return);
}

void Window::choose(const QString& box, const QString& entry, int n) {
    auto& combo = find<QComboBox>(box, n);
    const int row = combo.findText(entry, Qt::MatchStartsWith);
    ASSERT_GE(row, 0) << entry.toStdString();
    combo.setCurrentIndex(row);
    emit combo.activated(row);
}

void Window::showPage(const QString& title) {
    QTabBar* tabs = find<QTabWidget>("pages").tabBar();
    for (const int i : upTo(tabs->count()))
        if (tabs->tabText(i) == title) QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(i).center());
    ASSERT_EQ(tabs->tabText(tabs->currentIndex()), title);
}

void Window::openExample(const QString& list, const QString& title) {
    auto& examples = find<QListWidget>(list);
    QListWidgetItem* entry = examples.findItems(title, Qt::MatchExactly).at(0);
    examples.scrollToItem(entry);
    QTest::mouseClick(examples.viewport(), Qt::LeftButton, {}, examples.visualItemRect(entry).center());
    ASSERT_NE(window.workspace(), nullptr);
    QTest::qWait(1);
}

ui::ProfileChart& Window::chartTitled(const QString& title) {
    for (int n = 0;; ++n)
        if (auto& chart = find<ui::ProfileChart>({}, n); chart.profile().title.startsWith(title)) return chart;
}

QPoint Window::onCanvas(const std::string& id) const {
    return canvas().mapFromScene(canvas().network().node(id)->pos());
}

void Window::clickNode(const std::string& id, Qt::KeyboardModifiers keys) {
    QTest::mouseClick(canvas().viewport(), Qt::LeftButton, keys, onCanvas(id));
}

void Window::dragOn(QWidget* viewport, QPoint from, QPoint to) {
    QTest::mousePress(viewport, Qt::LeftButton, {}, from);
    for (const QPoint at : {(from + to) / 2, to}) {
        QMouseEvent move(QEvent::MouseMove, at, viewport->mapToGlobal(at), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(viewport, &move);
    }
    QTest::mouseRelease(viewport, Qt::LeftButton, {}, to);
}

void Window::connectNodes(const std::string& from, const std::string& to) {
    drag(canvas().mapFromScene(canvas().network().node(from)->outlet()), onCanvas(to));
}

void Window::waitUntil(const std::function<bool()>& condition) {
    constexpr int onlyToEndAFailingTest = 200'000;
    ASSERT_TRUE(QTest::qWaitFor(condition, onlyToEndAFailingTest));
}

void Window::solveToTheEnd() {
    command("solve");
    waitUntil([&] { return !window.workspace()->solver().isRunning(); });
}

void Window::onNextDialog(const std::function<void(QDialog&)>& answer) {
    QTimer::singleShot(10, &window, [this, answer] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        dialog != nullptr ? answer(*dialog) : onNextDialog(answer);
    });
}

void Window::answerNextDialogWithPath(const std::string& path) {
    onNextDialog([path](QDialog& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        dialog.findChild<QAbstractItemView*>("listView")->clearSelection();  // As typing would.
        name->setText(QString::fromStdString(path));
        QTest::keyClick(name, Qt::Key_Return);
    });
}

bool Window::unfoldASection() {
    for (QToolButton* fold : window.findChildren<QToolButton*>("fold"))
        if (fold->isVisible() && !fold->isChecked()) {
            fold->toggle();
            return true;
        }
    return false;
}

std::vector<std::string> Window::lanes() {
    std::vector<std::string> ids;
    for (const ui::GanttLane& lane : find<ui::GanttChart>("gantt").gantt().lanes) ids.push_back(lane.id);
    return ids;
}

}  // namespace crudeline::test
