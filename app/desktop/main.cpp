#include <QApplication>
#include <QCommandLineParser>
#include <clocale>
#include <iostream>

#include "window/main_window.h"

int main(int argc, char** argv) {
    const bool hasScreen = std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                                               [](const char* name) { return !qEnvironmentVariableIsEmpty(name); });
    // Without a screen, --help and --version still answer.
    if (!hasScreen) qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    // QApplication adopts the user's locale. Files keep their decimal point; the screen goes through QLocale.
    std::setlocale(LC_NUMERIC, "C");
    QApplication::setOrganizationName("Crudeline");
    QApplication::setApplicationName("Crudeline");
    QApplication::setApplicationVersion(CRUDELINE_VERSION);
    QApplication::setDesktopFileName("crudeline");
    QCommandLineParser parser;
    parser.setApplicationDescription("Plans offshore fields and schedules refinery crude.");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("CASE", "A case to open.", "[CASE]");
    if (!parser.parse(QApplication::arguments())) {
        std::cerr << "crudeline: " << parser.errorText().toStdString() << '\n';
        return 2;
    }
    parser.process(application);
    if (!hasScreen) {
        std::cerr << "crudeline: there is no display. crudeline-cli solves cases without one.\n";
        return 2;
    }
    crudeline::ui::MainWindow window;
    window.show();
    if (!parser.positionalArguments().empty()) window.open(parser.positionalArguments().front());
    window.offerRecovery();
    return QApplication::exec();
}
