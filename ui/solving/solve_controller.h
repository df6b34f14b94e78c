#pragma once

#include <QTimer>
#include <mutex>
#include <thread>

#include "common/stopwatch.h"
#include "document/document.h"

namespace crudeline::ui {

/// Solves the document's case on a background thread, and brings its progress into the document a few times a second.
class SolveController : public QObject {
    Q_OBJECT

public:
    explicit SolveController(Document& document);

    bool isRunning() const { return thread_.joinable(); }
    /// The case must have no problems.
    void start();
    void stop() { thread_.request_stop(); }
    /// Returns once the best plan so far is in the document, which takes a third of a second at most.
    void stopAndWait();

signals:
    void runningChanged();
    void logged(const QString& line);

private:
    void collect();

    /// What the background thread has left for the window.
    struct Mailbox {
        std::optional<Result> result;
        std::vector<std::string> log;
    };

    Document& document_;
    std::shared_ptr<const Study> study_;
    Stopwatch clock_;
    QTimer timer_;
    std::mutex mutex_;
    Mailbox mailbox_;
    std::jthread thread_;  ///< Declared last, so that it is joined before the members that it writes to are destroyed.
};

}  // namespace crudeline::ui
