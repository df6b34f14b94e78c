#pragma once

#include <QDateTime>
#include <QLockFile>
#include <QTimer>

#include "document/document.h"

namespace crudeline::ui {

/// Keeps a copy of a document's unsaved changes in the user's data folder. The copy is deleted when the document is
/// saved or closed, so only a crash leaves one behind.
class Autosave : public QObject {
    Q_OBJECT

public:
    explicit Autosave(Document& document);
    ~Autosave() override;

private:
    void write();

    Document& document_;
    QString file_;
    QLockFile lock_;  ///< Tells other running copies of the program that the file is in use.
    QTimer timer_;
    bool hasComplained_ = false;
};

struct RecoveryFile {
    QString file;
    QString name;
    QString path;  ///< Where the case was last saved, if it was.
    size_t hashOnDisk;
    QDateTime time;
    Json caseFile;

    void discard() const;
};

/// Returns the autosave files whose program is no longer running, the newest first.
std::vector<RecoveryFile> findRecoveryFiles();

}  // namespace crudeline::ui
