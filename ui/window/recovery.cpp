#include "window/recovery.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include "platform/saving.h"
#include "study/migration.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

QDir recoveryFolder() {
    return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/unsaved"};
}

}  // namespace

Autosave::Autosave(Document& document)
    : document_(document),
      file_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")),
      lock_(file_ + ".lock") {
    constexpr int delayMilliseconds = 1500;
    timer_.setSingleShot(true);
    timer_.setInterval(delayMilliseconds);
    connect(&timer_, &QTimer::timeout, this, &Autosave::write);
    const auto schedule = [this] {
        if (!timer_.isActive()) timer_.start();
    };
    connect(&document.undoStack(), &QUndoStack::indexChanged, this, schedule);
    for (const auto kept : {&Document::savedResultsChanged, &Document::sensitivityChanged})
        connect(&document, kept, this, schedule);
    connect(&document.undoStack(), &QUndoStack::cleanChanged, this, [this](bool isClean) {
        if (isClean) write();
    });
    write();
}

Autosave::~Autosave() {
    QFile::remove(file_);
}

void Autosave::write() {
    if (!document_.isModified()) {
        QFile::remove(file_);
        return;
    }
    try {
        makeFolder(recoveryFolder().path().toStdString());
        if (!lock_.isLocked()) lock_.tryLock();
        const Json copy = {
            {"path", document_.path().toStdString()}, {"hash", document_.hashOnDisk()}, {"case", document_.file()}};
        writeAtomically(file_.toStdString(), copy.dump(-1, ' ', false, Json::error_handler_t::replace));
    } catch (const InputError& error) {
        if (!std::exchange(hasComplained_, true))
            document_.refuse(tr("Autosave does not work, so save often. %1").arg(error.what()));
    }
}

void RecoveryFile::discard() const {
    QFile::remove(file);
}

std::vector<RecoveryFile> findRecoveryFiles() {
    std::vector<RecoveryFile> leftovers;
    for (const QFileInfo& entry : recoveryFolder().entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        QLockFile lock(entry.filePath() + ".lock");
        lock.setStaleLockTime(0);
        // Qt takes a lock for live if a new process has got the dead one's id. A lock that is really held cannot be
        // removed.
        if (!lock.tryLock() && !(lock.removeStaleLockFile() && lock.tryLock())) continue;
        try {
            const Json copy = readJsonFile(entry.filePath().toStdString());
            leftovers.push_back({entry.filePath(), qs(textAt(member(copy, "case"), "name")), qs(textAt(copy, "path")),
                                 member(copy, "hash").is_number_unsigned() ? copy["hash"].get<size_t>() : 0,
                                 entry.lastModified(), migrated(member(copy, "case"))});
        } catch (const InputError&) {
            // An unreadable file stays where it is, for the user to inspect.
        }
    }
    return leftovers;
}

}  // namespace crudeline::ui
